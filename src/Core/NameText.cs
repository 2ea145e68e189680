using ADRaffy.ENSNormalize;

namespace PortPlanner.Core;

internal static class NameText
{
    /// <summary>
    /// A name in Unicode's composed form (NFC), so that é is one name however it was typed. <c>string.Normalize</c> does nothing
    /// without ICU, which the product does not need installed.
    /// </summary>
    public static string Composed(string name)
    {
        foreach (char letter in name)
        {
            if (!NeverComposes(letter))
            {
                return ENSNormalize.NF.NFC(name);
            }
        }

        return name;
    }

    // The library's tables take a tenth of a second to load, so the usual letters of the commonest scripts go without them.
    private static bool NeverComposes(char letter) => letter
        is < '\u0300' // Latin
        or (>= '\u0388' and <= '\u0482') // Greek and Cyrillic
        or (>= '\u3041' and <= '\u3096') or (>= '\u30A1' and <= '\u30FF') // kana
        or (>= '\u4E00' and <= '\u9FFF') // Chinese characters
        or (>= '\uAC00' and <= '\uD7A3'); // whole Korean syllables
}

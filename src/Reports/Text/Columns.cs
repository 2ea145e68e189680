using System.Globalization;
using System.Text;

namespace PortPlanner.Reports.Text;

/// <summary>Fits text to terminal columns, in which a letter may take none, one or two.</summary>
internal static class Columns
{
    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : WideWidth(text);

    /// <summary>Breaks at spaces, and within a word only if it is longer than a line.</summary>
    public static List<string> Wrap(string text, int width)
    {
        List<string> lines = [];
        for (int fits; (fits = Fitting(text, width)) < text.Length;)
        {
            int space = text.LastIndexOf(' ', fits);
            lines.Add(text[..(space > 0 ? space : fits)]);
            text = text[(space > 0 ? space + 1 : fits)..];
        }

        lines.Add(text);
        return lines;
    }

    private static int WideWidth(string text) => text.EnumerateRunes().Sum(rune => Math.Max(0, Wcwidth.UnicodeCalculator.GetWidth(rune)));

    /// <summary>The characters that fit; at least one letter.</summary>
    private static int Fitting(string text, int width)
    {
        if (Ascii.IsValid(text))
        {
            return Math.Min(text.Length, width);
        }

        int length = 0;
        for (int used = 0; length < text.Length;)
        {
            int next = StringInfo.GetNextTextElementLength(text, length);
            if ((used += Width(text.Substring(length, next))) > width && length > 0)
            {
                break;
            }

            length += next;
        }

        return length;
    }
}

using System.Text;
using System.Text.Unicode;

namespace PortPlanner.Ingest.Text;

internal static class Encodings
{
    // UTF-32 comes first because its mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode,
    ];

    private static readonly Lazy<Encoding> Western = new(() => Find("windows-1252") ?? Encoding.Latin1);

    /// <summary>The code page of a name or number; null if there is none, or it does not write ASCII as ASCII.</summary>
    public static Encoding? Find(string name)
    {
        var provider = CodePagesEncodingProvider.Instance;
        var found = (int.TryParse(name, out int page) ? provider.GetEncoding(page) : provider.GetEncoding(name))
            ?? Encoding.GetEncodings().FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.GetEncoding();
        return found is not null && found.GetBytes("a,\n").AsSpan().SequenceEqual("a,\n"u8) ? found : null;
    }

    /// <summary>The encoding that a byte-order mark states, or that NULs in every other byte show; and the mark's length.</summary>
    public static (Encoding? Encoding, int MarkBytes) Detect(byte[] head)
    {
        if (Array.Find(Marked, each => head.AsSpan().StartsWith(each.Preamble)) is { } marked)
        {
            return (marked, marked.Preamble.Length);
        }

        var pairs = head.Take(1024).Chunk(2).Where(pair => pair is not [0, 0]).ToList();
        bool Mostly(int half) => pairs.Count > 1 && pairs.Count(pair => pair.Length == 2 && pair[half] == 0) > 0.7 * pairs.Count;
        return (Mostly(1) ? Encoding.Unicode : Mostly(0) ? Encoding.BigEndianUnicode : null, 0);
    }

    /// <summary>Whether the first letters outside ASCII are UTF-8, as those of a code page seldom are. False if there are none.</summary>
    public static bool IsUtf8(Stream text)
    {
        byte[] buffer = new byte[64 << 10];
        for (int read; (read = text.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)) > 0;)
        {
            if (!Ascii.IsValid(WithoutCutLetters(buffer.AsSpan(0, read))))
            {
                return IsPieceOfUtf8(buffer.AsSpan(0, read));
            }
        }

        return false;
    }

    /// <summary>Whether bytes are valid UTF-8, but for letters that may be cut in two at their ends.</summary>
    public static bool IsPieceOfUtf8(ReadOnlySpan<byte> bytes) => Utf8.IsValid(WithoutCutLetters(bytes));

    /// <summary>UTF-8 where it is valid, else Windows-1252: one line can hold names that clients sent in both.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        char[] text = new char[bytes.Length];
        int length = 0;
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            var stray = bytes.Slice(read, Math.Min(1, bytes.Length - read));
            length += written + Western.Value.GetChars(stray, text.AsSpan(length + written));
            bytes = bytes[(read + stray.Length)..];
        }

        return new(text, 0, length);
    }

    /// <summary>Western languages seldom have three accented letters in a row. Other scripts read as Windows-1252 do.</summary>
    public static bool LooksLikeAnotherCodePage(ReadOnlySpan<byte> bytes)
    {
        for (int at = Utf8.IsValid(bytes) ? bytes.Length : 0; at + 3 <= bytes.Length; at++)
        {
            if (!bytes.Slice(at, 3).ContainsAnyInRange((byte)0, (byte)0x7F))
            {
                return true;
            }
        }

        return false;
    }

    private static ReadOnlySpan<byte> WithoutCutLetters(ReadOnlySpan<byte> bytes) =>
        bytes[Math.Max(0, bytes.IndexOfAnyInRange((byte)0, (byte)0x7F))..(bytes.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)];
}

using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Text;
using System.Text.Unicode;

namespace PortPlanner.Ingest.Text;

/// <summary>A log's text, decompressed and without a byte-order mark, with its start available for detection.</summary>
internal sealed class LogText : IDisposable
{
    public const int MaxLineBytes = 16 << 20;

    private const int HeadBytes = 64 << 10;
    private static readonly Encoding Legacy = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    // Otherwise a gzip file that was cut short reads as a shorter log, with no error.
    static LogText() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public LogText(Stream source)
    {
        (Head, Body) = Peek(source);
        if (Head is [0x1F, 0x8B, ..])
        {
            (Head, Body) = Peek(new GZipStream(Body, CompressionMode.Decompress));
        }

        // UTF-32 comes first because its mark starts with that of UTF-16.
        Encoding[] marked = [Encoding.UTF32, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        if (Array.Find(marked, each => Head.AsSpan().StartsWith(each.Preamble)) is { } encoding)
        {
            Body.ReadExactly(new byte[encoding.Preamble.Length]);
            (Head, Body) = Peek(encoding is UTF8Encoding
                ? Body
                : Encoding.CreateTranscodingStream(Body, encoding, Encoding.UTF8));
        }

        HeadLines = Decode(Head).Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
    }

    public byte[] Head { get; }

    /// <summary>The first lines. The last may be cut short.</summary>
    public IReadOnlyList<string> HeadLines { get; }

    /// <summary>The whole text, the head included.</summary>
    public Stream Body { get; }

    public bool IsBlank => Head.Length < HeadBytes && HeadLines.All(string.IsNullOrWhiteSpace);

    /// <summary>UTF-8 where it is valid, else Windows-1252: one log can hold names that clients sent in both.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Legacy).GetString(bytes);

    /// <summary>Every line with its number, for any kind of line end.</summary>
    public IEnumerable<LogLine> Lines()
    {
        var reader = new LineReader(Body);
        for (long number = 1; reader.Read(number) is string text; number++)
        {
            // Files joined end to end keep their byte-order marks.
            yield return new(number, text.TrimStart('\uFEFF'));
        }
    }

    public void Dispose() => Body.Dispose();

    private static (byte[] Head, Stream Whole) Peek(Stream stream)
    {
        // A pipe can be looked into without being consumed, which standard input and gzip cannot.
        var pipe = PipeReader.Create(stream, new(bufferSize: 4 * HeadBytes));
        var buffer = pipe.ReadAtLeastAsync(HeadBytes).AsTask().GetAwaiter().GetResult().Buffer;
        byte[] head = buffer.Slice(0, Math.Min(buffer.Length, HeadBytes)).ToArray();
        pipe.AdvanceTo(buffer.Start);
        return (head, pipe.AsStream());
    }
}

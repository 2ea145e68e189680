using System.Buffers;
using System.IO.Hashing;
using System.Text;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Text;
using PortPlanner.Store.Readings;

namespace PortPlanner.Ingest.Loading;

/// <summary>Knows a file by all of its content, unpacked, whatever it is called and however it is read.</summary>
internal sealed class FileIdentity(LogText text)
{
    private const int HeadBytes = 4096, BufferBytes = 256 << 10;

    // Line ends go too, since a file that is saved again may get others.
    private static readonly SearchValues<byte> NotInOutline =
        SearchValues.Create([(byte)'\r', .. Enumerable.Range(0x80, 0x80).Select(each => (byte)each)]);

    private ContentHash? _content;
    private bool _isAscii;

    public ContentHash Head { get; } = HeadOf(text, HeadBytes);

    public ContentHash Content => _content ??= Scan([])[^1];

    /// <summary>Opens a log that its writer may still have open, and may rename.</summary>
    public static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);

    /// <summary>Whether the file at a reading's path still starts as it did.</summary>
    public static bool IsStillThere(Reading reading)
    {
        try
        {
            // A pipe has no length, and would not open until someone wrote to it.
            if (!Path.IsPathRooted(reading.Path) || new FileInfo(reading.Path) is not { Exists: true, Length: > 0 })
            {
                return false;
            }

            using var file = Open(reading.Path);
            using var there = file.CanSeek ? new LogText(file) : null;
            return there is not null && HeadOf(there, reading.Head.Bytes) == reading.Head;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException or RefusedFileException)
        {
            return false;
        }
    }

    /// <summary>The readings whose whole content this file starts with.</summary>
    public List<Reading> StartsOf(List<Reading> candidates)
    {
        var alike = candidates.FindAll(each => each.Head == HeadOf(text, each.Head.Bytes));
        if (alike.Count == 0)
        {
            return [];
        }

        var hashes = Scan(alike.Select(each => each.Content.Bytes));
        _content = hashes[^1];
        return alike.FindAll(each => hashes.Contains(each.Content));
    }

    /// <summary>Null if the text is all ASCII, and so the same in every encoding.</summary>
    public Outline? OutlineUnder(ReadOptions options)
    {
        if (Content.Bytes == 0 || _isAscii)
        {
            return null;
        }

        var (hash, stream, buffer) = (new XxHash128(), text.OpenWhole(), new byte[BufferBytes]);
        hash.Append(Encoding.UTF8.GetBytes((options with { Encoding = null }).AsFlags));
        var (isAscii, isUnicode) = (true, true);
        for (int read; (read = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)) > 0;)
        {
            var rest = buffer.AsSpan(0, read);
            (isAscii, isUnicode) = (isAscii && Ascii.IsValid(rest), isUnicode && Encodings.IsPieceOfUtf8(rest));
            for (int next; (next = rest.IndexOfAny(NotInOutline)) >= 0; rest = rest[(next + 1)..])
            {
                hash.Append(rest[..next]);
            }

            hash.Append(rest);
        }

        return isAscii ? null : new(Convert.ToHexString(hash.GetCurrentHash()), IsGuessed: !isUnicode);
    }

    private static ContentHash HeadOf(LogText text, long bytes)
    {
        var head = text.RawHead.AsSpan(0, (int)Math.Min(bytes, text.RawHead.Length));
        return new(head.Length, Convert.ToHexString(XxHash128.Hash(head)));
    }

    /// <summary>The hashes of the content up to some lengths, and last of all of it.</summary>
    private List<ContentHash> Scan(IEnumerable<long> lengths)
    {
        var (hash, stream, buffer) = (new XxHash128(), text.OpenRaw(), ArrayPool<byte>.Shared.Rent(BufferBytes));
        List<ContentHash> hashes = [];
        long done = 0;
        _isAscii = true;
        foreach (long length in lengths.Order().Append(long.MaxValue))
        {
            for (int read; done < length && (read = stream.Read(buffer, 0, (int)Math.Min(BufferBytes, length - done))) > 0; done += read)
            {
                hash.Append(buffer.AsSpan(0, read));
                _isAscii &= Ascii.IsValid(buffer.AsSpan(0, read));
            }

            hashes.Add(new(done, Convert.ToHexString(hash.GetCurrentHash())));
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return hashes;
    }
}

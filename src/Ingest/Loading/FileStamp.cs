using System.IO.Hashing;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Loading;

/// <summary>What can be known of a file without reading it through. If this has not changed, the file is taken not to have.</summary>
/// <param name="ModifiedTicks">Null for a pipe, which has nothing to go by.</param>
/// <param name="Text">Its size, that time, and a hash of its last bytes.</param>
internal sealed record FileStamp(long? ModifiedTicks, string Text)
{
    private const int HashedBytes = 4096;

    public static FileStamp Of(Stream stream)
    {
        if (stream is not FileStream { CanSeek: true, Length: long length } file)
        {
            return new(null, "pipe");
        }

        long ticks = File.GetLastWriteTimeUtc(file.SafeFileHandle).Ticks;
        var hash = new XxHash3();
        hash.Append(new SliceStream(file, Math.Max(0, length - HashedBytes), length));
        return new(ticks, $"{length} {ticks} {hash.GetCurrentHashAsUInt64():x}");
    }
}

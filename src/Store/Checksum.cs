using System.IO.Hashing;

namespace PortPlanner.Store;

/// <summary>SQLite checks its own structure but not the values in it, so each packed value is stored with one of these.</summary>
internal static class Checksum
{
    public static long Of(ReadOnlySpan<byte> bytes, long seed = 0) => (long)XxHash3.HashToUInt64(bytes, seed);
}

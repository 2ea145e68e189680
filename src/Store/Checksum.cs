using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace PortPlanner.Store;

/// <summary>SQLite checks its own structure but not the values in it, so each packed value is stored with its CRC-32C.</summary>
internal static class Checksum
{
    /// <summary>No bytes have this one.</summary>
    public const long OfDamaged = -1;

    /// <param name="bytes">The value.</param>
    /// <param name="seed">A number that belongs with it.</param>
    // Every run checks all that it plans on, and is over before the runtime would optimise a library's hash.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Of(ReadOnlySpan<byte> bytes, long seed = 0)
    {
        uint crc = BitOperations.Crc32C(uint.MaxValue, (ulong)seed);
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (byte next in bytes)
        {
            crc = BitOperations.Crc32C(crc, next);
        }

        return crc;
    }
}

using System.Buffers.Binary;

namespace PortPlanner.Ingest.Text;

/// <summary>Up to 15 bytes and their length as one value, to look up without allocating or following a reference.</summary>
internal readonly record struct ShortName
{
    public const int MostBytes = 15;

    private readonly ulong _first, _last;

    public ShortName(ReadOnlySpan<byte> name)
    {
        // The two ends overlap where the name is short, and the length tells such names apart.
        (_first, _last) = name.Length switch
        {
            >= 8 => (BinaryPrimitives.ReadUInt64LittleEndian(name), BinaryPrimitives.ReadUInt64LittleEndian(name[^8..]) >> 8),
            >= 4 => (BinaryPrimitives.ReadUInt32LittleEndian(name), BinaryPrimitives.ReadUInt32LittleEndian(name[^4..])),
            > 0 => (name[0] | ((ulong)name[name.Length / 2] << 8), name[^1]),
            _ => (0UL, 0UL),
        };
        _last |= (ulong)name.Length << 56;
    }

    public bool Equals(ShortName other) => _first == other._first && _last == other._last;

    public override int GetHashCode() => (int)((((_first * 0x9E3779B97F4A7C15) ^ _last) * 0xD6E8FEB86659FD93) >> 32);
}

using System.Buffers;
using System.Runtime.InteropServices;
using PortPlanner.Ingest.Store.Events;
using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Loading;

/// <summary>Sorts a log's events into blocks by switch and hour, keeping the order of each instant, in bounded memory.</summary>
internal sealed class EventSorter(int bytesInMemory = 16 << 20) : IDisposable
{
    // A file may have been cut in the middle of an instant. Its first instant is then the later part, so that one is
    // numbered back from here, after any earlier part; where a file has the whole instant, its lower numbers win.
    private const int EndOfInstant = 1_000_000_000;

    private readonly Dictionary<long, Bucket> _buckets = [];
    private readonly List<Bucket> _filled = [];
    private FileStream? _spill;
    private long _bytes;
    private long _firstUs = long.MaxValue;
    private long _lastUs = long.MinValue;

    public void Add(in StoredEvent next)
    {
        var bucket = CollectionsMarshal.GetValueRefOrAddDefault(
            _buckets, ((long)next.SwitchId << 32) | (next.TimeUs / Micros.Hour), out _) ??=
            _buckets.Count <= Limits.SwitchHours
                ? new()
                : throw new RefusedFileException($"it has events in over the limit of {Limits.SwitchHours} hours, counted for each switch");
        if (bucket.Bytes is null)
        {
            bucket.Bytes = new();
            _filled.Add(bucket);
        }

        int before = bucket.Bytes.WrittenCount;
        EventCodec.Write(bucket.Bytes, next, bucket.LastUs);
        (bucket.LastUs, _firstUs, _lastUs) = (next.TimeUs, Math.Min(_firstUs, next.TimeUs), Math.Max(_lastUs, next.TimeUs));
        if ((_bytes += bucket.Bytes.WrittenCount - before) > bytesInMemory)
        {
            Spill();
        }
    }

    /// <summary>The list is used again for the next block.</summary>
    /// <param name="isOrdered">Whether the order within an instant means anything.</param>
    /// <param name="startsWhole">Whether the first instant is known to have all its events.</param>
    public IEnumerable<List<StoredEvent>> Blocks(bool isOrdered, bool startsWhole)
    {
        List<StoredEvent> events = [];
        var bytes = new ArrayBufferWriter<byte>();
        foreach (var (key, bucket) in _buckets.OrderBy(each => each.Key))
        {
            events.Clear();
            bytes.ResetWrittenCount();
            foreach (var (offset, length) in bucket.Spilled)
            {
                _spill?.Position = offset;
                _spill?.ReadExactly(bytes.GetSpan(length)[..length]);
                bytes.Advance(length);
            }

            bytes.Write(bucket.Bytes is null ? [] : bucket.Bytes.WrittenSpan);
            EventCodec.Read(bytes.WrittenSpan, (int)(key >> 32), events);

            // OrderBy is stable, which List.Sort is not.
            events = IsInOrder(CollectionsMarshal.AsSpan(events)) ? events : [.. events.OrderBy(each => each.TimeUs)];
            Number(isOrdered ? CollectionsMarshal.AsSpan(events) : [], startsWhole);
            yield return events;
        }
    }

    public void Dispose() => _spill?.Dispose();

    private static bool IsInOrder(ReadOnlySpan<StoredEvent> events)
    {
        int ordered = 1;
        while (ordered < events.Length && events[ordered - 1].TimeUs <= events[ordered].TimeUs)
        {
            ordered++;
        }

        return ordered >= events.Length;
    }

    private void Number(Span<StoredEvent> events, bool startsWhole)
    {
        for (int first = 0, past = 0; first < events.Length; first = past)
        {
            while (past < events.Length && events[past].TimeUs == events[first].TimeUs)
            {
                past++;
            }

            int position = startsWhole || events[first].TimeUs > _firstUs ? 0 : _firstUs == _lastUs ? EndOfInstant / 2
                : EndOfInstant - (past - first);
            for (int index = position == 0 ? first + 1 : first; index < past; index++)
            {
                events[index] = events[index] with { Position = position + index - first };
            }
        }
    }

    private void Spill()
    {
        _spill ??= TemporaryFile.Create();
        foreach (var bucket in _filled)
        {
            bucket.Spilled.Add((_spill.Position, bucket.Bytes?.WrittenCount ?? 0));
            _spill.Write(bucket.Bytes is null ? [] : bucket.Bytes.WrittenSpan);
            bucket.Bytes = null;
        }

        _filled.Clear();
        _bytes = 0;
    }

    private sealed class Bucket
    {
        public ArrayBufferWriter<byte>? Bytes { get; set; }

        public long LastUs { get; set; }

        public List<(long Offset, int Length)> Spilled { get; } = [];
    }
}

using System.Globalization;

namespace PortPlanner.Store.Events;

/// <summary>What the readings that count have of one switch and hour, taken together.</summary>
internal sealed record MergedHour(long Hour, List<StoredEvent> Events, Activity Activity);

/// <summary>Reads stored events, and refuses those that are not as they were written.</summary>
internal sealed class EventReader(Database store) : IDisposable
{
    private readonly Statement _block = new(store, "SELECT checksum, events FROM event_blocks WHERE id = @id");

    /// <summary>A switch's hours in order. The list of events is used again for the next.</summary>
    /// <exception cref="StoreException">A block is damaged.</exception>
    public IEnumerable<MergedHour> Between(int switchId, long firstHour, long lastHour = long.MaxValue)
    {
        using var row = new Statement(
            store,
            """
            SELECT hour, block_id, events, first_us, last_us, first_end_us, last_end_us FROM reading_hours
            WHERE switch_id = @switchId AND hour BETWEEN @firstHour AND @lastHour AND reading_id NOT IN copies ORDER BY hour
            """,
            new { switchId, firstHour, lastHour });
        List<StoredEvent> events = [];
        HashSet<long> blocks = [];
        for (bool hasRow = row.Step(); hasRow; events.Clear(), blocks.Clear())
        {
            var (hour, blockId) = (row.Int64(0), row.Int64(1));
            var activity = new Activity(row.Int64(2), row.Int64(3), row.Int64(4), row.Int64(5), row.Int64(6));
            for (; hasRow && row.Int64(0) == hour; hasRow = row.Step())
            {
                blocks.Add(row.Int64(1));
            }

            if (blocks.Count == 1)
            {
                yield return new(hour, Read(blockId, switchId, hour, events), activity);
                continue;
            }

            var merged = EventMerge.OfReadings([.. blocks.Select(id => Read(id, switchId, hour))]);
            activity = default;
            foreach (var each in merged)
            {
                activity.Add(each);
            }

            yield return new(hour, merged, activity);
        }
    }

    /// <exception cref="StoreException">It is damaged.</exception>
    public List<StoredEvent> Read(long blockId, int switchId, long hour, List<StoredEvent>? into = null) =>
        TryRead(blockId, switchId, into) ?? throw Damaged(switchId, hour);

    /// <summary>Null if it is missing or damaged.</summary>
    public List<StoredEvent>? TryRead(long blockId, int switchId, List<StoredEvent>? into = null)
    {
        into ??= [];
        bool isSound = _block.With(blockId).Step() && Checksum.Of(_block.Bytes(1)) == _block.Int64(0);
        if (isSound)
        {
            EventCodec.Read(_block.Bytes(1), switchId, into);
        }

        _block.Reset();
        return isSound ? into : null;
    }

    /// <summary>The newest first, without their switches; null for one that is damaged. The list is used again for the next.</summary>
    public IEnumerable<List<StoredEvent>?> EveryBlock()
    {
        using var row = new Statement(store, "SELECT id FROM event_blocks ORDER BY id DESC");
        for (List<StoredEvent> events = []; row.Step(); events.Clear())
        {
            yield return TryRead(row.Int64(0), switchId: 0, events);
        }
    }

    public void Dispose() => _block.Dispose();

    private StoreException Damaged(int switchId, long hour)
    {
        static string Time(long hour) => DateTime.UnixEpoch.AddHours(hour).ToString("yyyy-MM-dd'T'HH:mm'Z'", CultureInfo.InvariantCulture);
        string name = store.Text("SELECT name FROM switches WHERE id = @switchId", new { switchId }) ?? "";
        return new(store.Path, $"is damaged: an hour of the events of {name} cannot be read. Restore a backup; or drop that hour with "
            + $"portplanner forget --switch {ShellWord.Quote(name)} --from {Time(hour)} --to {Time(hour + 1)}, and read its log again");
    }
}

using System.Globalization;

namespace PortPlanner.Store.Events;

/// <summary>One hour of a switch, as the readings that count have it.</summary>
/// <param name="SwitchId">The switch.</param>
/// <param name="Number">The hour.</param>
/// <param name="Blocks">Each different one, with what it holds.</param>
internal sealed record StoredHour(int SwitchId, long Number, List<(long Id, Activity Activity)> Blocks);

/// <summary>Reads stored events, and refuses those that are not as they were written.</summary>
internal sealed class EventReader(Database store) : IDisposable
{
    private readonly Statement _block = new(store, "SELECT checksum, events FROM event_blocks WHERE id = @id");

    /// <summary>A switch's hours in order.</summary>
    public IEnumerable<StoredHour> Hours(int switchId, long firstHour, long lastHour = long.MaxValue)
    {
        using var row = new Statement(
            store,
            """
            SELECT hour, block_id, events, first_us, last_us, first_end_us, last_end_us FROM reading_hours
            WHERE switch_id = @switchId AND hour BETWEEN @firstHour AND @lastHour AND reading_id NOT IN copies ORDER BY hour
            """,
            new { switchId, firstHour, lastHour });
        for (bool hasRow = row.Step(); hasRow;)
        {
            var hour = new StoredHour(switchId, row.Int64(0), []);
            for (; hasRow && row.Int64(0) == hour.Number; hasRow = row.Step())
            {
                long id = row.Int64(1);
                if (!hour.Blocks.Exists(block => block.Id == id))
                {
                    hour.Blocks.Add((id, new(row.Int64(2), row.Int64(3), row.Int64(4), row.Int64(5), row.Int64(6))));
                }
            }

            yield return hour;
        }
    }

    /// <summary>Adds an hour's events to a list, in order, and says what they amount to.</summary>
    /// <exception cref="StoreException">A block is damaged.</exception>
    public Activity AppendTo(List<StoredEvent> events, StoredHour hour)
    {
        if (hour.Blocks is [var only])
        {
            Read(only.Id, hour.SwitchId, hour.Number, events);
            return only.Activity;
        }

        var merged = EventMerge.OfReadings(hour.Blocks.ConvertAll(block => Read(block.Id, hour.SwitchId, hour.Number)));
        events.AddRange(merged);
        return Activity.Of(merged);
    }

    /// <summary>All of a switch's events in a few hours.</summary>
    public List<StoredEvent> Between(int switchId, long firstHour, long lastHour)
    {
        List<StoredEvent> events = [];
        foreach (var hour in Hours(switchId, firstHour, lastHour))
        {
            AppendTo(events, hour);
        }

        return events;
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

    public bool IsSame(long blockId, ReadOnlySpan<byte> bytes)
    {
        bool isSame = _block.With(blockId).Step() && _block.Bytes(1).SequenceEqual(bytes);
        _block.Reset();
        return isSame;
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

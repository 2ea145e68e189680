using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;

namespace PortPlanner.Store.Events;

/// <summary>Changes the stored events, so that a line that is already there changes nothing.</summary>
internal sealed class EventBlocks(SqliteConnection connection) : IDisposable
{
    private readonly Statement _find = new(connection, "SELECT events FROM event_blocks WHERE switch_id = ? AND hour = ?");
    private readonly Statement _put = new(connection, "INSERT OR REPLACE INTO event_blocks VALUES (?, ?, ?)");
    private readonly Statement _forget = new(connection, "DELETE FROM activity WHERE switch_id = ? AND hour = ?");
    private readonly Statement _count = new(connection, "INSERT INTO activity VALUES (?2, ?1, ?3, ?4, ?5, ?6)");
    private readonly Dictionary<int, long> _changedFromUs = [];

    /// <summary>If set, it gets each event that was not stored before.</summary>
    public List<StoredEvent>? Added { get; init; }

    /// <summary>A switch's blocks in time order, from an hour on. The list is used again for the next.</summary>
    public static IEnumerable<List<StoredEvent>> From(SqliteConnection connection, int switchId, long hour)
    {
        using var row = new Statement(
            connection, "SELECT events FROM event_blocks WHERE switch_id = ? AND hour >= ? ORDER BY hour", switchId, hour);
        for (List<StoredEvent> events = []; row.Step(); events.Clear())
        {
            EventCodec.Read(row.Bytes(0), switchId, events);
            yield return events;
        }
    }

    /// <summary>
    /// Adds one log's events of one switch and hour. Of equal events, the store keeps as many as any one log has.
    /// </summary>
    public void Merge(PackedBlock block)
    {
        if (Stored(block.SwitchId, block.Hour) is not { Count: > 0 } stored)
        {
            Added?.AddRange(block.Events());
            Put(block);
            return;
        }

        // A copy of a log, or the same log compressed, has the very same blocks.
        var events = block.Events();
        if (events.SequenceEqual(stored))
        {
            return;
        }

        var places = Numbered(stored).Index().ToDictionary(each => each.Item, each => each.Index);
        bool isChanged = false;
        foreach (var (key, next) in Numbered(events).Zip(events))
        {
            if (!places.TryGetValue(key, out int place))
            {
                stored.Add(next);
                Added?.Add(next);
                isChanged = true;
            }
            else if (next.Position < stored[place].Position)
            {
                (stored[place], isChanged) = (next, true);
            }
        }

        if (isChanged)
        {
            Put(PackedBlock.Of(block.SwitchId, block.Hour, stored.OrderBy(each => (each.TimeUs, each.Position))));
        }
    }

    public void Remove(StoredEvent unwanted)
    {
        var stored = Stored(unwanted.SwitchId, unwanted.TimeUs / Micros.Hour);
        if (stored.FindLastIndex(each => each with { Position = unwanted.Position } == unwanted) is >= 0 and int place)
        {
            stored.RemoveAt(place);
            Put(PackedBlock.Of(unwanted.SwitchId, unwanted.TimeUs / Micros.Hour, stored));
        }
    }

    /// <summary>Marks what needs pairing. False if nothing changed.</summary>
    public bool Finish(string format)
    {
        foreach (var (id, fromUs) in _changedFromUs)
        {
            // Of two formats for one switch the same one is kept, whichever came first.
            Statement.Run(
                connection,
                """
                UPDATE switches SET format = min(ifnull(format, ?1), ?1), unpaired_from_us = min(ifnull(unpaired_from_us, ?2), ?2)
                WHERE id = ?3
                """,
                format, fromUs, id);
        }

        return _changedFromUs.Count > 0;
    }

    public void Dispose() => Array.ForEach([_find, _put, _forget, _count], statement => statement.Dispose());

    private static List<(StoredEvent, int)> Numbered(List<StoredEvent> events)
    {
        Dictionary<StoredEvent, int> seen = [];
        return [.. events.Select(each => each with { Position = 0 })
            .Select(each => (each, CollectionsMarshal.GetValueRefOrAddDefault(seen, each, out _)++))];
    }

    private List<StoredEvent> Stored(int switchId, long hour)
    {
        List<StoredEvent> events = [];
        if (_find.With(switchId, hour).Step())
        {
            EventCodec.Read(_find.Bytes(0), switchId, events);
        }

        _find.Reset();
        return events;
    }

    private void Put(PackedBlock block)
    {
        var (switchId, hour, bytes, activity) = block;
        _put.With(switchId, hour).Bind(2, bytes.Span);
        _put.Execute();
        _forget.With(switchId, hour).Execute();
        if (activity.Events > 0)
        {
            _count.With(switchId, hour, activity.Events, activity.FirstUs, activity.LastUs, activity.LastEndUs).Execute();
        }

        _changedFromUs[switchId] = Math.Min(hour * Micros.Hour, _changedFromUs.GetValueOrDefault(switchId, long.MaxValue));
    }
}

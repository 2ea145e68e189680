using System.Runtime.InteropServices;
using Dapper;
using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Store;

namespace PortPlanner.Ingest.Loading;

/// <summary>Adds a log's events to the store, so that a line that is already there changes nothing.</summary>
internal sealed class EventWriter : IDisposable
{
    // A file may have been cut in the middle of an instant. Its first instant is then the later part, so that one is
    // numbered back from here, after any earlier part; where a file has the whole instant, its lower numbers win.
    private const int EndOfInstant = 1_000_000_000;

    private readonly SqliteConnection _connection;
    private readonly LogFormat _format;
    private readonly BatchInsert<(StoredEvent Event, int Occurrence, int Position)> _insert;
    private readonly Dictionary<int, Change> _changes = [];

    public EventWriter(SqliteConnection connection, LogFormat format)
    {
        (_connection, _format) = (connection, format);
        _insert = new(connection, "events", StoredEvent.Columns + 2, Bind)
        {
            OnConflict = "ON CONFLICT DO UPDATE SET position = excluded.position WHERE excluded.position < position",
            OnChange = rows => rows.ForEach(row => Note(row.Event)),
        };
    }

    /// <summary>Writes one log's events, given in time order.</summary>
    public void Write(IEnumerable<StoredEvent> events)
    {
        List<StoredEvent> instant = [];
        bool isFirst = true;
        foreach (var logEvent in events)
        {
            if (instant.Count > 0 && instant[0].TimeUs != logEvent.TimeUs)
            {
                WriteInstant(instant, isFirst ? EndOfInstant - instant.Count : 0);
                isFirst = false;
            }

            instant.Add(logEvent);
        }

        WriteInstant(instant, isFirst ? EndOfInstant / 2 : 0);
    }

    /// <summary>Marks what needs pairing. False if the store already had every event.</summary>
    public bool Finish()
    {
        _insert.Flush();
        foreach (var (id, change) in _changes)
        {
            // Of two formats for one switch the same one is kept, whichever came first.
            _connection.Execute(
                """
                UPDATE switches SET
                    format = min(ifnull(format, @Name), @Name),
                    first_us = coalesce(min(first_us, @FirstUs), first_us, @FirstUs),
                    last_us = coalesce(max(last_us, @LastUs), last_us, @LastUs),
                    unpaired_from_us = min(ifnull(unpaired_from_us, @FromUs), @FromUs)
                WHERE id = @id
                """,
                new { id, _format.Name, change.FirstUs, change.LastUs, change.FromUs });
        }

        return _changes.Count > 0;
    }

    public void Dispose() => _insert.Dispose();

    private static void Bind(Statement statement, int first, in (StoredEvent Event, int Occurrence, int Position) row)
    {
        row.Event.Bind(statement, first);
        statement.Bind(first + StoredEvent.Columns, row.Occurrence);
        statement.Bind(first + StoredEvent.Columns + 1, row.Position);
    }

    private void WriteInstant(List<StoredEvent> instant, int position)
    {
        Dictionary<StoredEvent, int>? seen = instant.Count > 1 ? new(instant.Count) : null;
        foreach (var logEvent in instant)
        {
            int occurrence = seen is null ? 0 : CollectionsMarshal.GetValueRefOrAddDefault(seen, logEvent, out _)++;
            _insert.Add((logEvent, occurrence, _format.IsOrdered ? position++ : 0));
        }

        instant.Clear();
    }

    private void Note(in StoredEvent logEvent)
    {
        var change = _changes.GetValueOrDefault(logEvent.SwitchId) ?? (_changes[logEvent.SwitchId] = new());
        change.FromUs = Math.Min(change.FromUs, logEvent.TimeUs);
        if (logEvent.Kind != EventKind.Heartbeat)
        {
            change.FirstUs = Math.Min(change.FirstUs ?? long.MaxValue, logEvent.TimeUs);
            change.LastUs = Math.Max(change.LastUs ?? long.MinValue, logEvent.TimeUs + logEvent.WaitUs + logEvent.HoldUs);
        }
    }

    private sealed class Change
    {
        public long FromUs { get; set; } = long.MaxValue;

        public long? FirstUs { get; set; }

        public long? LastUs { get; set; }
    }
}

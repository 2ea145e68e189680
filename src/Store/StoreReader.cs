using Microsoft.Data.Sqlite;
using PortPlanner.Store.Events;
using PortPlanner.Store.Traces;

namespace PortPlanner.Store;

/// <summary>Reads one consistent state of the store, without blocking a writer.</summary>
internal sealed class StoreReader(SqliteConnection connection, Func<string, SwitchTraits?> traitsOf) : ITelemetry, IDisposable
{
    // A switch's own lines, and those of the process that shares its log.
    private const string OfLog = "switch_id IN (?1, (SELECT id FROM switches WHERE name = ?4))";

    private readonly SqliteTransaction _snapshot = connection.BeginTransaction(deferred: true);

    private TraceReader TraceRows => field ??= new(connection);

    public bool HasTraces => TraceRows.HasAny;

    public IEnumerable<Visit> Visits(Period window) => TraceRows.Visits(window.FromUs, window.ToUs);

    public IEnumerable<List<Span>> Traces(Period window) => TraceRows.Traces(window.FromUs, window.ToUs);

    public IEnumerable<Span> LinkedAcrossTraces(Period window) => TraceRows.LinkedAcrossTraces(window.FromUs, window.ToUs);

    /// <summary>Retention has removed what is older.</summary>
    public long? KeptFromUs => StoreRules.KeptFrom(connection) is > 0 and long cutUs ? cutUs : null;

    /// <summary>The switches that have more than heartbeats, by name.</summary>
    public List<LoggedSwitch> Switches() => Statement.Query(
        connection,
        "SELECT id, name, format, min(first_us), max(last_end_us) FROM activity JOIN switches ON id = switch_id GROUP BY id ORDER BY name",
        row => new LoggedSwitch(row.Int32(0), row.Text(1), row.Text(2), Traits(row.Text(2)), row.Int64(3), row.Int64(4)));

    /// <summary>In order.</summary>
    public List<ActiveHour> ActiveHours() => Statement.Query(
        connection,
        "SELECT sum(events), min(first_us), max(last_us), max(last_end_us) FROM activity GROUP BY hour",
        row => new ActiveHour(row.Int64(0), row.Int64(1), row.Int64(2), row.Int64(3)));

    public Dictionary<int, string> ClassNames() =>
        Statement.Query(connection, "SELECT id, name FROM classes", row => (row.Int32(0), row.Text(1))).ToDictionary();

    public long RejectedLines() => Statement.Query(connection, "SELECT count(*) FROM rejected_lines", row => row.Int64(0))[0];

    /// <inheritdoc cref="RequestBlock.Read"/>
    public IEnumerable<List<RequestRow>> Requests(LoggedSwitch source, Period window) =>
        RequestBlock.Read(connection, source.Id, window.FromUs, window.ToUs);

    /// <summary>Heartbeats, restarts and ends that had no start.</summary>
    public IEnumerable<(long TimeUs, EventKind Kind)> LoneEvents(LoggedSwitch source, Period window)
    {
        using var row = new Statement(
            connection, $"SELECT time_us, kind FROM lone_events WHERE {OfLog} AND time_us >= ?2 AND time_us < ?3",
            source.Id, window.FromUs, window.ToUs);
        row.Bind(3, source.Traits.Supervisor ?? "");
        while (row.Step())
        {
            yield return (row.Int64(0), (EventKind)row.Int32(1));
        }
    }

    public long? LastEventBefore(LoggedSwitch source, long timeUs)
    {
        // The hour of that time may have only later events, so the one before is read too.
        using var row = new Statement(
            connection,
            """
            SELECT * FROM (SELECT events FROM event_blocks WHERE switch_id = ?1 AND hour <= ?2 ORDER BY hour DESC LIMIT 2)
            UNION ALL SELECT * FROM (SELECT events FROM event_blocks
                WHERE switch_id = (SELECT id FROM switches WHERE name = ?3) AND hour <= ?2 ORDER BY hour DESC LIMIT 2)
            """,
            source.Id,
            timeUs / Micros.Hour);
        row.Bind(2, source.Traits.Supervisor ?? "");
        List<StoredEvent> events = [];
        while (row.Step())
        {
            EventCodec.Read(row.Bytes(0), source.Id, events);
        }

        return events.Where(each => each.TimeUs < timeUs).Max(each => (long?)each.TimeUs);
    }

    public void Dispose() => _snapshot.Dispose();

    private SwitchTraits Traits(string name) =>
        traitsOf(name) ?? throw new StoreException(connection.DataSource, $"holds {name} logs, which need a later PortPlanner");
}

using Dapper;
using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Store;

/// <summary>Reads one consistent state of the store, without blocking a writer.</summary>
internal sealed class StoreReader(SqliteConnection connection) : IDisposable
{
    // A switch's own lines, and those of the process that shares its log.
    private const string OfLog = "switch_id IN (@Id, (SELECT id FROM switches WHERE name = @Supervisor))";

    private readonly SqliteTransaction _snapshot = connection.BeginTransaction(deferred: true);

    /// <summary>The switches that have more than heartbeats, by name.</summary>
    public IReadOnlyList<StoredSwitch> Switches() =>
    [
        .. connection
            .Query<(int Id, string Name, string Format, long FirstUs, long LastUs)>(
                "SELECT id, name, format, first_us, last_us FROM switches WHERE first_us IS NOT NULL ORDER BY name")
            .Select(row => new StoredSwitch(row.Id, row.Name, Format(row.Format), row.FirstUs, row.LastUs)),
    ];

    public Dictionary<int, string> ClassNames() => connection.Query<(int, string)>("SELECT id, name FROM classes").ToDictionary();

    public long RejectedLines() => connection.ExecuteScalar<long>("SELECT count(*) FROM rejected_lines");

    /// <summary>The requests that arrived before the window's end and were not over before its start, in no order.</summary>
    public IEnumerable<(int ClassId, Request Request)> Requests(StoredSwitch source, long fromUs, long toUs)
    {
        using var row = new Statement(
            connection,
            $"""
            SELECT class_id, arrived_us, wait_us, hold_us, terminal_id, units, refusals, start_rank, end_rank, state, by_terminal
            FROM paired_requests
            WHERE switch_id = ?1 AND settled_day >= ?2 / {Micros.Day} AND arrived_us < ?3
                AND (arrived_us + wait_us + hold_us >= ?2 OR state = {(int)RequestState.Open})
            """,
            source.Id,
            fromUs,
            toUs);
        while (row.Step())
        {
            yield return (row.Int32(0), new Request(
                row.Int64(1), row.Int64(2), row.Int64(3), row.Int32(4), row.Int32(5), row.Int32(6), row.Int32(7), row.Int32(8),
                (RequestState)row.Int32(9), row.Int32(10) == 1));
        }
    }

    /// <summary>Heartbeats, restarts and ends that had no start.</summary>
    public IEnumerable<(long TimeUs, EventKind Kind)> LoneEvents(StoredSwitch source, long fromUs, long toUs) =>
        connection.Query<(long, EventKind)>(
            $"SELECT time_us, kind FROM lone_events WHERE {OfLog} AND time_us >= @fromUs AND time_us < @toUs",
            new { source.Id, source.Format.Supervisor, fromUs, toUs },
            buffered: false);

    public long? LastEventBefore(StoredSwitch source, long timeUs) =>
        connection.ExecuteScalar<long?>(
            $"SELECT max(time_us) FROM events WHERE {OfLog} AND time_us < @timeUs",
            new { source.Id, source.Format.Supervisor, timeUs });

    public void Dispose() => _snapshot.Dispose();

    private LogFormat Format(string name) =>
        LogFormats.Find(name)
            ?? throw new StoreException(connection.DataSource, $"holds {name} logs, which need a later PortPlanner");
}

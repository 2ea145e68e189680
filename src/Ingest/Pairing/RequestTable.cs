using System.Text.Json;
using Dapper;
using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Store;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Pairing;

/// <summary>Keeps the tables that are derived from a switch's events up to date.</summary>
/// <remarks>
/// They are rebuilt from the last checkpoint before the earliest new event. So a night's log costs a night's work,
/// and an old file that turns up late gives the same tables as if it had come first.
/// </remarks>
internal sealed class RequestTable : IDisposable
{
    private const int NotSettled = int.MaxValue;
    private const int BeforeAnyDay = -1_000_000;

    private readonly SqliteConnection _connection;
    private readonly int _switchId;
    private readonly Pairer _pairer;
    private readonly BatchInsert<(long Day, long Number, int ClassId, Request Request)> _requests;
    private readonly Statement _loneEvents;
    private readonly InstantOrder _order;
    private long _day = long.MinValue;
    private long _number;

    private RequestTable(SqliteConnection connection, int switchId, long retryGapUs)
    {
        (_connection, _switchId) = (connection, switchId);
        _requests = new(connection, "paired_requests", 14, Bind);
        _pairer = new(retryGapUs, (classId, request) => _requests.Add((_day, _number++, classId, request)));
        _loneEvents = new(connection, "INSERT INTO lone_events VALUES (?, ?, ?, ?, ?)", switchId);
        _order = new(connection);
    }

    /// <summary>Pairs whatever is new, or everything if the retry gap changed. Takes no lock if there is nothing to do.</summary>
    public static void Update(SqliteConnection connection, TimeSpan retryGap, IProgress<WorkDone>? progress = null)
    {
        long retryGapUs = (long)retryGap.TotalMicroseconds;
        List<(int Id, string Name, long FromUs)> Stale() => connection.Query<(int, string, long)>(
            """
            SELECT id, name, iif(retry_gap_us IS @retryGapUs, unpaired_from_us, -1) FROM switches
            WHERE unpaired_from_us IS NOT NULL OR retry_gap_us IS NOT @retryGapUs
            """,
            new { retryGapUs }).AsList();

        if (Stale().Count == 0)
        {
            return;
        }

        using var transaction = connection.BeginTransaction();
        var stale = Stale();
        foreach (var (index, (id, name, fromUs)) in stale.Index())
        {
            using var table = new RequestTable(connection, id, retryGapUs);
            table.Rebuild(fromUs, () => progress?.Report(new($"Pairing the events of {name}", (double)index / stale.Count)));
        }

        connection.Execute("UPDATE switches SET unpaired_from_us = NULL, retry_gap_us = @retryGapUs", new { retryGapUs });
        transaction.Commit();
    }

    public void Dispose()
    {
        _requests.Dispose();
        _loneEvents.Dispose();
        _order.Dispose();
    }

    private void Rebuild(long changedUs, Action onDay)
    {
        using var row = new Statement(
            _connection, "SELECT * FROM events WHERE switch_id = ? AND time_us >= ? ORDER BY time_us", _switchId,
            Rewind(changedUs));
        List<(StoredEvent Event, long Position)> instant = [];
        while (row.Step())
        {
            var next = StoredEvent.Read(row);
            if (instant.Count > 0 && instant[0].Event.TimeUs != next.TimeUs)
            {
                Apply(instant);
            }

            if (next.TimeUs / Micros.Day != _day)
            {
                StartDay(next.TimeUs / Micros.Day);
                onDay();
            }

            instant.Add((next, row.Int64(StoredEvent.Columns + 1)));
        }

        Apply(instant);
        foreach (var (number, request) in _pairer.Unsettled.Index())
        {
            _requests.Add((NotSettled, number, request.ClassId, request.Settle(0)));
        }

        _requests.Flush();
    }

    /// <summary>Goes back to the last checkpoint that a change leaves valid, and returns the time to read on from.</summary>
    private long Rewind(long changedUs)
    {
        var (day, unsettled) = _connection.Query<(long, string)>(
            $"""
            SELECT day, unsettled FROM pairing_checkpoints
            WHERE switch_id = @_switchId AND day * {Micros.Day} <= @changedUs ORDER BY day DESC LIMIT 1
            """,
            new { _switchId, changedUs }).FirstOrDefault((BeforeAnyDay, "[]"));
        _pairer.Resume(JsonSerializer.Deserialize(unsettled, CheckpointJson.Default.ListUnsettledRequest) ?? []);
        _connection.Execute(
            $"""
            DELETE FROM paired_requests WHERE switch_id = @_switchId AND settled_day >= @day;
            DELETE FROM lone_events WHERE switch_id = @_switchId AND time_us >= @day * {Micros.Day};
            DELETE FROM pairing_checkpoints WHERE switch_id = @_switchId AND day >= @day;
            """,
            new { _switchId, day });
        return day * Micros.Day;
    }

    private void StartDay(long day)
    {
        string unsettled = JsonSerializer.Serialize(_pairer.Unsettled, CheckpointJson.Default.ListUnsettledRequest);
        _connection.Execute(
            "INSERT INTO pairing_checkpoints VALUES (@_switchId, @day, @unsettled)", new { _switchId, day, unsettled });
        (_day, _number) = (day, 0);
        _pairer.StartDay(day * Micros.Day);
    }

    private void Apply(List<(StoredEvent Event, long Position)> instant)
    {
        instant.Sort(_order);
        for (int rank = 1; rank <= instant.Count; rank++)
        {
            var logEvent = instant[rank - 1].Event;
            if (!_pairer.Apply(logEvent, rank))
            {
                _loneEvents.Bind(1, logEvent.TimeUs);
                _loneEvents.Bind(2, rank);
                _loneEvents.Bind(3, (int)logEvent.Kind);
                _loneEvents.Bind(4, logEvent.ClassId);
                _loneEvents.Execute();
            }
        }

        instant.Clear();
    }

    private void Bind(Statement statement, int first, in (long Day, long Number, int ClassId, Request Request) row)
    {
        var request = row.Request;
        ReadOnlySpan<long> values =
        [
            _switchId, row.Day, row.Number, row.ClassId, request.TerminalId, request.Units, (int)request.State, request.ArrivedUs,
            request.WaitUs, request.HoldUs, request.Refusals, request.StartRank, request.EndRank, request.ByTerminal ? 1 : 0,
        ];
        foreach (long value in values)
        {
            statement.Bind(first++, value);
        }
    }
}

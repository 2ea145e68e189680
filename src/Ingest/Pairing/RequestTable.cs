using System.Text.Json;
using Microsoft.Data.Sqlite;
using PortPlanner.Store;
using PortPlanner.Store.Events;

namespace PortPlanner.Ingest.Pairing;

/// <summary>Keeps the tables that are derived from a switch's events up to date.</summary>
/// <remarks>
/// They are rebuilt from the last checkpoint before the earliest new event. So a night's log costs a night's work,
/// and an old file that turns up late gives the same tables as if it had come first.
/// </remarks>
internal sealed class RequestTable(SqliteConnection connection, int switchId, long retryGapUs) : IDisposable
{
    // Enough to be worth handing to another core.
    private const int EventsAtATime = 20_000;

    private readonly Statement _requests = new(connection, "INSERT INTO request_blocks VALUES (?, ?, ?, ?, ?, ?)");
    private readonly Statement _loneEvents = new(connection, "INSERT INTO lone_events VALUES (?, ?, ?, ?, ?)");
    private readonly Statement _checkpoints = new(connection, "INSERT OR REPLACE INTO pairing_checkpoints VALUES (?, ?, ?)");
    private readonly InstantOrder _order = new(connection);

    /// <summary>Whether <see cref="Update"/> has anything to do.</summary>
    public static bool IsStale(SqliteConnection connection, TimeSpan retryGap) => Stale(connection, retryGap).Count > 0;

    /// <summary>Pairs whatever is new, or everything if the retry gap changed. Takes no lock if there is nothing to do.</summary>
    public static void Update(SqliteConnection connection, TimeSpan retryGap, IProgress<WorkDone>? progress = null)
    {
        if (!IsStale(connection, retryGap))
        {
            return;
        }

        long retryGapUs = (long)retryGap.TotalMicroseconds;
        using var transaction = connection.BeginTransaction();
        var stale = Stale(connection, retryGap);
        foreach (var (index, (id, name, fromUs)) in stale.Index())
        {
            using var table = new RequestTable(connection, id, retryGapUs);
            table.Rebuild(fromUs, () => progress?.Report(new($"Pairing the events of {name}", (double)index / stale.Count)));
        }

        Statement.RunScript(connection, $"UPDATE switches SET unpaired_from_us = NULL, retry_gap_us = {retryGapUs}");
        transaction.Commit();
    }

    public void Dispose() => Array.ForEach<IDisposable>([_requests, _loneEvents, _checkpoints, _order], part => part.Dispose());

    private static List<(int Id, string Name, long FromUs)> Stale(SqliteConnection connection, TimeSpan retryGap) => Statement.Query(
        connection,
        """
        SELECT id, name, iif(retry_gap_us IS ?1, unpaired_from_us, 0) FROM switches
        WHERE unpaired_from_us IS NOT NULL OR retry_gap_us IS NOT ?1
        """,
        row => (row.Int32(0), row.Text(1), row.Int64(2)),
        (long)retryGap.TotalMicroseconds);

    /// <summary>One core pairs the next events while this one, which has the connection, writes the last.</summary>
    private void Rebuild(long changedUs, Action onStep)
    {
        var (day, unsettled) = Rewind(changedUs);
        var run = new PairingRun(retryGapUs, unsettled);
        var pairing = Task.FromResult(new PairedEvents());
        List<StoredEvent> filling = [], handedOver = [];
        foreach (var block in EventBlocks.From(connection, switchId, day * (Micros.Day / Micros.Hour)))
        {
            _order.Arrange(block);
            filling.AddRange(block);
            if (filling.Count >= EventsAtATime)
            {
                var (done, next) = (pairing.GetAwaiter().GetResult(), filling);
                (pairing, filling, handedOver) = (Task.Run(() => run.Pair(next)), handedOver, next);
                filling.Clear();
                Write(done);
                onStep();
            }
        }

        Write(pairing.GetAwaiter().GetResult());
        Write(run.Pair(filling));
        Write(run.Finish());
    }

    /// <summary>Goes back to the last checkpoint that a change leaves valid. None is before the events that retention has kept.</summary>
    private (long Day, List<UnsettledRequest> Unsettled) Rewind(long changedUs)
    {
        long keptFromUs = StoreRules.KeptFrom(connection);
        var (day, unsettled) = Statement.Query(
            connection,
            "SELECT day, unsettled FROM pairing_checkpoints WHERE switch_id = ? AND day <= ? ORDER BY day DESC LIMIT 1",
            row => (row.Int64(0), row.Text(1)),
            switchId,
            Math.Max(changedUs, keptFromUs) / Micros.Day).FirstOrDefault((0, "[]"));
        Statement.RunScript(
            connection,
            $"""
            DELETE FROM request_blocks WHERE switch_id = {switchId} AND day >= {day};
            DELETE FROM lone_events WHERE switch_id = {switchId} AND time_us >= {day * Micros.Day};
            DELETE FROM pairing_checkpoints WHERE switch_id = {switchId} AND day > {day};
            """);
        return (day, JsonSerializer.Deserialize(unsettled, CheckpointJson.Default.ListUnsettledRequest) ?? []);
    }

    private void Write(PairedEvents paired)
    {
        paired.Requests.ForEach(block => block.Write(_requests, switchId));
        foreach (var (lone, rank) in paired.LoneEvents)
        {
            _loneEvents.With(switchId, lone.TimeUs, rank, (int)lone.Kind, lone.ClassId).Execute();
        }

        foreach (var (day, unsettled) in paired.Checkpoints)
        {
            _checkpoints.With(switchId, day).Bind(2, unsettled);
            _checkpoints.Execute();
        }
    }
}

using Microsoft.Data.Sqlite;

namespace PortPlanner.Store.History;

internal sealed record ReplanRequest(long Id, long AskedUs, string OptionsJson);

/// <summary>Requests for a run, which wait in the store until a run of theirs has ended.</summary>
internal sealed class ReplanQueue(SqliteConnection connection)
{
    // A request that keeps killing the worker must not do so for ever.
    private const int MostAttempts = 3;

    /// <summary>The oldest first. One that is being run counts.</summary>
    public List<ReplanRequest> Pending() => Statement.Query(
        connection,
        """
        SELECT q.id, asked_us, options FROM replan_requests q LEFT JOIN runs r ON r.id = run_id
        WHERE attempts < ? AND ifnull(outcome, '') NOT IN ('done', 'failed') ORDER BY q.id
        """,
        row => new ReplanRequest(row.Int64(0), row.Int64(1), row.Text(2)),
        MostAttempts);

    public long Add(long nowUs, string optionsJson) =>
        Statement.Run(connection, "INSERT INTO replan_requests (asked_us, options, attempts) VALUES (?, ?, 0)", nowUs, optionsJson);

    public void Attempt(long id, long runId) =>
        Statement.Run(connection, "UPDATE replan_requests SET attempts = attempts + 1, run_id = ? WHERE id = ?", runId, id);

    /// <summary>Its latest attempt; null if it has had none.</summary>
    public long? RunOf(long id) =>
        Statement.Query(connection, "SELECT run_id FROM replan_requests WHERE id = ? AND run_id > 0", row => (long?)row.Int64(0), id)
            .FirstOrDefault();
}

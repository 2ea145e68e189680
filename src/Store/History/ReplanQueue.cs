namespace PortPlanner.Store.History;

internal sealed record ReplanRequest(long Id, long AskedUs, string OptionsJson);

/// <summary>Requests for a run, which wait in the store until a run of theirs has ended.</summary>
internal sealed class ReplanQueue(Database store)
{
    // A request that keeps killing the worker must not do so for ever.
    private const int MostAttempts = 3;

    /// <summary>The oldest first. One that is being run counts.</summary>
    public List<ReplanRequest> Pending() => store.Query(
        """
        SELECT q.id, asked_us, options FROM replan_requests q LEFT JOIN runs r ON r.id = run_id
        WHERE attempts < @MostAttempts AND ifnull(outcome, '') NOT IN ('done', 'failed') ORDER BY q.id
        """,
        new { MostAttempts },
        row => new ReplanRequest(row.Int64(0), row.Int64(1), row.Text(2)));

    public long Add(long nowUs, string optionsJson)
    {
        store.Run("INSERT INTO replan_requests (asked_us, options, attempts) VALUES (@nowUs, @optionsJson, 0)", new { nowUs, optionsJson });
        return store.LastRowId;
    }

    public void Attempt(long id, long runId) =>
        store.Run("UPDATE replan_requests SET attempts = attempts + 1, run_id = @runId WHERE id = @id", new { id, runId });

    /// <summary>Its latest attempt; null if it has had none.</summary>
    public long? RunOf(long id) => store.Number("SELECT run_id FROM replan_requests WHERE id = @id", new { id });
}

namespace PortPlanner.Store.Requests;

/// <summary>The requests that were unsettled where retention cut a switch. Their events are gone, so pairing starts from these.</summary>
internal static class CarriedRequests
{
    /// <summary>As a JSON list.</summary>
    public static string Of(Database store, int switchId) => store.Text(
        "SELECT json_group_array(json(request) ORDER BY id) FROM carried_requests WHERE switch_id = @switchId", new { switchId }) ?? "[]";

    public static void Set(Database store, int switchId, string json)
    {
        store.Run("DELETE FROM carried_requests WHERE switch_id = @switchId", new { switchId });
        store.Run(
            "INSERT INTO carried_requests (switch_id, request) SELECT @switchId, value FROM json_each(@json) ORDER BY key",
            new { switchId, json });
    }

    /// <summary>Removes those that arrived in a period and came from a reading, unless another reading may have had them too.</summary>
    /// <param name="store">The store.</param>
    /// <param name="readingId">The reading. A request is taken to be its own if it arrived among its pruned events.</param>
    /// <param name="switchId">The switch.</param>
    /// <param name="period">The period.</param>
    /// <param name="sparesShared">False if the others are to lose them as well.</param>
    /// <returns>How many there were.</returns>
    public static int Remove(Database store, long readingId, int switchId, Period period, bool sparesShared)
    {
        const string Had = "SELECT 1 FROM reading_switches r WHERE r.switch_id = @switchId "
            + "AND request ->> 'ArrivedUs' BETWEEN pruned_from_us AND pruned_to_us";
        int removed = store.Run(
            $"""
            DELETE FROM carried_requests
            WHERE switch_id = @switchId AND request ->> 'ArrivedUs' BETWEEN @FromUs AND @ToUs - 1
                AND EXISTS ({Had} AND reading_id = @readingId) AND NOT (@sparesShared AND EXISTS ({Had} AND reading_id <> @readingId))
            """,
            new { readingId, switchId, period.FromUs, period.ToUs, sparesShared });
        if (removed > 0)
        {
            DerivedTables.MarkStale(store, switchId, 0);
        }

        return removed;
    }
}

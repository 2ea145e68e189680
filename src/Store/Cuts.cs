using PortPlanner.Store.Readings;
using PortPlanner.Store.Requests;

namespace PortPlanner.Store;

/// <summary>Where retention has cut each switch. What is older is not taken again, unless it reaches past the cut.</summary>
internal static class Cuts
{
    /// <summary>Null if it has not been cut.</summary>
    public static long? Of(Database store, int switchId) =>
        store.Number("SELECT kept_from_us FROM cuts WHERE switch_id = @switchId", new { switchId });

    public static Dictionary<int, long> All(Database store) => store
        .Query("SELECT switch_id, kept_from_us FROM cuts", null, row => KeyValuePair.Create(row.Int32(0), row.Int64(1))).ToDictionary();

    public static void Set(Database store, int switchId, long cutUs) => store.Run(
        """
        INSERT OR REPLACE INTO cuts (switch_id, kept_from_us, newest_us)
        SELECT @switchId, @cutUs, max(last_us) FROM reading_hours WHERE switch_id = @switchId AND hour >= @hour AND events > 0
        """,
        new { switchId, cutUs, hour = cutUs / Micros.Hour });

    /// <summary>
    /// After readings were removed, takes back the cuts that rested on them, so that a file with wrong dates does not keep true ones
    /// out for good. The readings that lost events to such a cut are then due to be read again.
    /// </summary>
    /// <returns>Whether any are.</returns>
    public static bool TakeBackUnfounded(Database store)
    {
        // A cut that is only somewhat too late stays while it carries requests, since their files may be gone.
        var switches = store.Query(
            $"""
            SELECT switch_id FROM (
                SELECT *, (SELECT max(last_us) FROM reading_hours WHERE switch_id = c.switch_id AND events > 0) AS left_us FROM cuts c) c
            WHERE NOT EXISTS (SELECT 1 FROM reading_switches WHERE switch_id = c.switch_id AND pruned_from_us IS NOT NULL)
                OR ifnull(left_us, 0) < kept_from_us
                OR (left_us < newest_us - {Micros.Day} AND NOT EXISTS (SELECT 1 FROM carried_requests WHERE switch_id = c.switch_id))
            """,
            null,
            row => row.Int32(0));
        return switches.Sum(switchId => TakeBack(store, switchId)) > 0;
    }

    private static int TakeBack(Database store, int switchId)
    {
        var readings = store.Query(
            "SELECT reading_id FROM reading_switches WHERE switch_id = @switchId AND (lacks_old_events OR pruned_from_us IS NOT NULL)",
            new { switchId },
            row => row.Int64(0));
        readings.ForEach(new ReadingTable(store).MarkIncomplete);
        store.Run(
            "UPDATE reading_switches SET pruned_from_us = NULL, pruned_to_us = NULL, lacks_old_events = 0 WHERE switch_id = @switchId",
            new { switchId });
        store.Run("DELETE FROM cuts WHERE switch_id = @switchId", new { switchId });
        CarriedRequests.Set(store, switchId, "[]");
        DerivedTables.MarkStale(store, switchId, 0);
        return readings.Count;
    }
}

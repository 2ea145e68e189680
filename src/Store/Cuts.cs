namespace PortPlanner.Store;

/// <summary>Where retention has cut each switch. What is older is not taken again, unless it reaches past the cut.</summary>
internal static class Cuts
{
    /// <summary>Null if it has not been cut.</summary>
    public static long? Of(Database store, int switchId) =>
        store.Number("SELECT kept_from_us FROM cuts WHERE switch_id = @switchId", new { switchId });

    public static Dictionary<int, long> All(Database store) =>
        store.Query("SELECT switch_id, kept_from_us FROM cuts", null, row => KeyValuePair.Create(row.Int32(0), row.Int64(1)))
            .ToDictionary();
}

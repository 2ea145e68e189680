using PortPlanner.Store.Requests;
using PortPlanner.Store.Traces;

namespace PortPlanner.Store.Readings;

/// <summary>Keeps a log from counting twice when it is also there in a code page that had to be guessed, with its names garbled.</summary>
/// <remarks>The copy's events stay stored, so that they count again if the other reading is forgotten.</remarks>
internal static class EncodedCopies
{
    // Of two guessed ones, the hash picks the same one whichever came first.
    private const string Changes =
        """
        SELECT id, original FROM (
            SELECT id, copy_of, (
                SELECT o.id FROM readings o
                WHERE r.is_guessed AND o.outline_hash = r.outline_hash AND (NOT o.is_guessed OR o.content_hash < r.content_hash)
                ORDER BY o.is_guessed, o.content_hash, o.path LIMIT 1) AS original
            FROM readings r WHERE is_guessed OR copy_of IS NOT NULL)
        WHERE original IS NOT copy_of
        """;

    public static bool AreSettled(Database store) => !store.Has(Changes);

    /// <summary>Works out which readings are such copies, after any have come, grown or gone.</summary>
    public static void Settle(Database store)
    {
        foreach (var (id, original) in store.Query(Changes, null, row => (row.Int64(0), row.Int64OrNull(1))))
        {
            store.Run("UPDATE readings SET copy_of = @original WHERE id = @id", new { id, original });
            var hours = store.Query(
                "SELECT switch_id, hour FROM reading_hours WHERE reading_id = @id", new { id }, row => (row.Int32(0), row.Int64(1)));
            foreach (var (switchId, hour) in hours)
            {
                if (TraceTable.Of(switchId) is { } traces)
                {
                    TraceRows.Recount(store, traces, id, hour);
                }
                else
                {
                    DerivedTables.MarkStale(store, switchId, hour * Micros.Hour);
                }
            }
        }
    }

    public static List<EncodedCopy> Within(Database store, Period window) => store.Query(
        """
        SELECT r.path, o.path FROM readings r JOIN readings o ON o.id = r.copy_of
        WHERE r.first_us < @ToUs AND r.last_us >= @FromUs ORDER BY 1
        """,
        window,
        row =>
        {
            var (file, original) = ReadingList.Shortened(row.Text(0), row.Text(1));
            return new EncodedCopy(file, original);
        });
}

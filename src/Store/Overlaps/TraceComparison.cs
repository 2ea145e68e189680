using PortPlanner.Store.Traces;

namespace PortPlanner.Store.Overlaps;

/// <summary>Compares the visits or spans that two readings have of the same time.</summary>
internal static class TraceComparison
{
    private const int MostRowsRead = 10_000;

    /// <summary>
    /// Null unless both tell of one visit or span, with different times. It is usual for each file to have a part of a trace.
    /// </summary>
    public static Difference? Of(Database store, TraceTable table, Overlap overlap)
    {
        var (first, second) = (overlap.First.ReadingId, overlap.Second.ReadingId);
        long? firstDifferingHour = store.Number(
            """
            SELECT min(hour) FROM reading_hours h JOIN activity a USING (switch_id, hour)
            WHERE switch_id = @SwitchId AND reading_id IN (@first, @second) AND hour >= @hour AND a.events > h.events
            """,
            new { table.SwitchId, first, second, hour = overlap.Starts.FromUs / Micros.Hour });
        if (firstDifferingHour is null)
        {
            return null;
        }

        string Rows(string reading) => $"SELECT {table.Key} FROM {table.Name} "
            + $"WHERE {table.Time} BETWEEN @fromUs AND @toUs AND reading_id = {reading} LIMIT @MostRowsRead";
        var difference = store.Query(
            $"""
            WITH one AS ({Rows("@first")}), other AS ({Rows("@second")}),
                only_one AS (SELECT * FROM one EXCEPT SELECT * FROM other), only_other AS (SELECT * FROM other EXCEPT SELECT * FROM one)
            SELECT count(*), (SELECT count(*) FROM one) = @MostRowsRead
            FROM (SELECT {table.Subject} FROM only_one INTERSECT SELECT {table.Subject} FROM only_other)
            """,
            new { first, second, MostRowsRead, fromUs = firstDifferingHour * Micros.Hour, toUs = overlap.Starts.ToUs + Micros.Day },
            row => new Difference(row.Int32(0), row.Int32(0), row.Int32(0), row.Flag(1)))[0];
        return difference.Alike > 0 ? difference : null;
    }
}

using Microsoft.Data.Sqlite;

namespace PortPlanner.Store.Traces;

/// <summary>Streams the stored visits and spans of a window.</summary>
internal sealed class TraceReader(SqliteConnection connection)
{
    private const string SpanColumns =
        "start_us, trace, span, service_id, kind, duration_us, parent, operation, link_trace, link_span, sampled_share";

    private readonly Dictionary<int, string> _labels =
        Statement.Query(connection, "SELECT id, name FROM labels UNION ALL SELECT 0, ''", row => (row.Int32(0), row.Text(1)))
            .ToDictionary();

    public bool HasAny => _labels.Count > 1;

    /// <summary>By arrival, then by end.</summary>
    public IEnumerable<Visit> Visits(long fromUs, long toUs)
    {
        using var row = new Statement(
            connection, "SELECT * FROM visit_rows WHERE arrived_us >= ? AND arrived_us < ? ORDER BY 1, 2, 3, 4", fromUs, toUs);
        while (row.Step())
        {
            long arrivedUs = row.Int64(0);
            yield return new(
                arrivedUs, arrivedUs + row.Int64(2), arrivedUs + row.Int64(1), row.Text(3),
                _labels[row.Int32(4)], _labels[row.Int32(5)], _labels[row.Int32(6)], (int?)row.Real(7), row.Text(8));
        }
    }

    /// <summary>Each trace's spans, by start. SQLite sorts them on disk, so memory follows the largest trace.</summary>
    public IEnumerable<List<Span>> Traces(long fromUs, long toUs)
    {
        List<Span> trace = [];
        foreach (var span in Spans("ORDER BY trace, start_us, span, kind, duration_us, parent", fromUs, toUs))
        {
            if (trace.Count > 0 && trace[0].Trace != span.Trace)
            {
                yield return trace;
                trace = [];
            }

            trace.Add(span);
        }

        if (trace.Count > 0)
        {
            yield return trace;
        }
    }

    /// <summary>The spans that a span of another trace links to.</summary>
    public IEnumerable<Span> LinkedAcrossTraces(long fromUs, long toUs) => Spans(
        "AND (trace, span) IN (SELECT link_trace, link_span FROM span_rows WHERE start_us >= ?1 AND start_us < ?2 AND link_span <> '' AND "
            + "link_trace <> trace)",
        fromUs,
        toUs);

    private IEnumerable<Span> Spans(string rest, long fromUs, long toUs)
    {
        using var row = new Statement(
            connection, $"SELECT {SpanColumns} FROM span_rows WHERE start_us >= ?1 AND start_us < ?2 {rest}", fromUs, toUs);
        while (row.Step())
        {
            yield return new(row.Int64(0), row.Text(1), row.Text(2), _labels[row.Int32(3)])
            {
                Kind = (SpanKind)row.Int32(4),
                DurationUs = row.Int64(5) is >= 0 and long durationUs ? durationUs : null,
                Parent = row.Text(6),
                Operation = row.Text(7),
                LinkTrace = row.Text(8),
                LinkSpan = row.Text(9),
                SampledShare = row.Real(10),
            };
        }
    }
}

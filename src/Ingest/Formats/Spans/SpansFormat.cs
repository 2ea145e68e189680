using System.Text.RegularExpressions;
using PortPlanner.Ingest.Tables;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats.Spans;

/// <summary>Distributed traces: OTLP, Jaeger and Zipkin JSON, or a table with one row a span.</summary>
internal sealed partial class SpansFormat : TableFormat
{
    private const int Trace = 0, Id = 1, Parent = 2, Service = 3, Operation = 4, Start = 5, End = 6, Duration = 7, Kind = 8;

    public override string Name => "spans";

    public override bool IsOrdered => false;

    public override IReadOnlyList<Role> Roles { get; } =
    [
        new("trace", "traceid") { Need = "trace" },
        new("span", "spanid") { Need = "span" },
        new("parent", "parentid parentspan parentspanid"),
        new("service", "servicename podname pod cmdbid") { Need = "service" },
        new("operation", "operationname name spanname"),
        new("start", "starttime started timestamp time", RoleKind.Time) { Need = "start" },
        new("end", "endtime ended finished", RoleKind.Time) { Need = "end" },
        new("duration", "latency", RoleKind.Duration) { Need = "end" },
        new("kind", "spankind"),
    ];

    public override RecordEnd RecordEndOf(LogText text) => IsJson(text) ? RecordEnd.Syntax : RecordEnd.Line;

    public override bool Recognises(LogText text, ReadOptions options) => IsJson(text) || base.Recognises(text, options);

    public override void Read(LogText text, ILogSink sink)
    {
        if (base.Recognises(text, sink.Options) || !StartsAsJson(text))
        {
            base.Read(text, sink);
        }
        else
        {
            new SpanDocuments(text, sink).Read();
        }
    }

    protected override Action<Cells> RowReader(ILogSink sink, TableLayout layout)
    {
        bool namesPods = Role.Key(layout.Headers[layout.Columns[Service].Index]).StartsWith("pod", StringComparison.Ordinal);

        // Tables differ in the unit of a duration, so an end is preferred and no unit is assumed.
        bool usesDuration = !layout.Has(End) || (sink.Options.DurationUnit ?? layout.Columns[Duration].Unit) is not null;
        return cells =>
        {
            long? startUs = cells.Time(Start) ?? cells.Bad<long>(Start, "is missing");
            var span = new Span(startUs ?? 0, SpanIds.Normal(cells.Text(Trace)), SpanIds.Normal(cells.Text(Id)),
                namesPods ? Replica().Replace(cells.Text(Service), "") : cells.Text(Service))
            {
                DurationUs = (cells.Time(End) - startUs) ?? (usesDuration ? cells.Duration(Duration, null) : null),
                Parent = SpanIds.Normal(cells.Text(Parent)),
                Operation = cells.Text(Operation),
                Kind = SpanIds.KindOf(cells.Text(Kind)),
            };
            if ((cells.Problem ??= span.Fault) is null)
            {
                sink.UseSpan(span);
            }
        };
    }

    private static bool StartsAsJson(LogText text) => text.HeadLines.Take(3).Any(line => line.AsSpan().TrimStart() is ['{' or '[', ..]);

    private static bool IsJson(LogText text) => StartsAsJson(text) && Encodings.Decode(text.Head) is string head
        && (Wrapper().IsMatch(head) || (TraceKey().IsMatch(head) && SpanKey().IsMatch(head)));

    [GeneratedRegex("""
        "(resource_?spans|scope_?spans)"\s*:
        """, RegexOptions.IgnoreCase)]
    private static partial Regex Wrapper();

    [GeneratedRegex("""
        "trace_?id"\s*:
        """, RegexOptions.IgnoreCase)]
    private static partial Regex TraceKey();

    [GeneratedRegex("""
        "(start_?time_?unix_?nano|operationName|localEndpoint)"\s*:
        """, RegexOptions.IgnoreCase)]
    private static partial Regex SpanKey();

    // What Kubernetes adds to a deployment's name for one of its pods.
    [GeneratedRegex("-[0-9a-z]{6,10}-[0-9a-z]{5}$")]
    private static partial Regex Replica();
}

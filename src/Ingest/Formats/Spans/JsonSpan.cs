using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Formats.Spans;

/// <summary>One span of OTLP, Jaeger or Zipkin v2. Their field names differ enough for one reader to take any.</summary>
internal static partial class JsonSpan
{
    public static bool IsOne(JsonFields fields) =>
        fields.Text("traceid") is not null && (fields.Text("spanid") ?? fields.Text("id")) is not null && fields.Text("reftype") is null;

    /// <summary>Null if it has no start.</summary>
    public static Span? Read(JsonFields fields, SpanScope scope, LocalClock clock)
    {
        // OTLP counts nanoseconds, and the other two microseconds.
        long? Time(string name, decimal perMicro) => fields.Text(name) is not string text ? null
            : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
                ? (long)Math.Clamp(number / perMicro, -1, Micros.Latest)
                : TimeText.Parse(text, clock) ?? -1;
        if ((Time("starttimeunixnano", 1000) ?? Time("starttime", 1) ?? Time("timestamp", 1)) is not long startUs)
        {
            return null;
        }

        string trace = Id(fields, "traceid");
        var related = fields.List("references").Concat(fields.List("links"))
            .Select(each => (Trace: Id(each, "traceid"), Span: Id(each, "spanid"), IsParent: each.Text("reftype") == "CHILD_OF")).ToList();
        var link = related.Find(each => !each.IsParent || each.Trace != trace);
        string service = new JsonFields(fields["localendpoint"]).Text("servicename")
            ?? new JsonFields(fields["process"]).Text("servicename")
            ?? new JsonFields(fields["resource"]).Attribute("service.name")
            ?? scope.Processes?.GetValueOrDefault(JsonFields.Key(fields.Text("processid") ?? ""))
            ?? scope.Service
            ?? (fields["processid"].ValueKind == JsonValueKind.Undefined ? "unknown_service" : "");
        return new(startUs, trace, Id(fields, "spanid", "id"), service)
        {
            DurationUs = ((Time("endtimeunixnano", 1000) ?? Time("endtime", 1)) - startUs) ?? Time("duration", 1),
            Parent = Id(fields, "parentspanid", "parentid") is not "" and string parent
                ? parent
                : related.Find(each => each.IsParent && each.Trace == trace).Span ?? "",
            Operation = fields.Text("name") ?? fields.Text("operationname") ?? "",
            Kind = SpanIds.KindOf(fields.Text("kind") ?? fields.Attribute("span.kind") ?? ""),
            LinkTrace = link.Trace ?? "",
            LinkSpan = link.Span ?? "",
            SampledShare = SampledShare(fields) is > 0 and <= 1 and double share ? share : null,
        };
    }

    private static string Id(JsonFields fields, string name, string otherName = "") =>
        SpanIds.Normal(fields.Text(name) ?? fields.Text(otherName) ?? "");

    private static double? SampledShare(JsonFields fields)
    {
        // OpenTelemetry states the share that is dropped, as 14 hex digits without their trailing zeros.
        if (fields.Text("tracestate") is string state && Threshold().Match(state) is { Success: true } threshold)
        {
            return 1 - (Convert.ToInt64(threshold.Groups[1].Value.PadRight(14, '0'), 16) / Math.Pow(2, 56));
        }

        // A rate-limiting sampler's parameter is a rate, and says nothing of the share.
        return fields.Attribute("sampler.type") is "probabilistic" or "lowerbound"
            && double.TryParse(fields.Attribute("sampler.param"), CultureInfo.InvariantCulture, out double share) ? share : null;
    }

    [GeneratedRegex(@"\bot=(?:[^,]*;)?th:([0-9a-f]{1,14})\b")]
    private static partial Regex Threshold();
}

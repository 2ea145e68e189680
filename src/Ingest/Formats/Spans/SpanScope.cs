using System.Text.Json;

namespace PortPlanner.Ingest.Formats.Spans;

/// <summary>What the objects round a span say of its service.</summary>
/// <param name="Service">From OTLP's resource, or a Jaeger batch's process.</param>
/// <param name="Processes">Jaeger's services by process id, which hold only within one trace.</param>
internal sealed record SpanScope(string? Service = null, IReadOnlyDictionary<string, string?>? Processes = null)
{
    public static bool IsDescription(string name) => JsonFields.Key(name) is "resource" or "process" or "processes";

    public SpanScope With(string name, JsonElement value) => JsonFields.Key(name) switch
    {
        // OpenTelemetry's name for a resource that states none.
        "resource" => this with { Service = new JsonFields(value).Attribute("service.name") ?? "unknown_service" },
        "process" => this with { Service = new JsonFields(value).Text("servicename") },
        _ => this with
        {
            Processes = new JsonFields(value).All.DistinctBy(process => process.Name)
                .ToDictionary(process => process.Name, process => new JsonFields(process.Value).Text("servicename")),
        },
    };
}

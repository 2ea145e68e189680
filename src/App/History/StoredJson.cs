using System.Text.Json;
using System.Text.Json.Serialization;
using PortPlanner.Planner.History;

namespace PortPlanner.App.History;

/// <summary>The JSON that is stored with a run.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(PlanDigest))]
[JsonSerializable(typeof(List<FileResult>))]
[JsonSerializable(typeof(IReadOnlyDictionary<string, string>))]
internal sealed partial class StoredJson : JsonSerializerContext
{
    public static string Of<T>(T value) => JsonSerializer.Serialize(value, typeof(T), Default);
}

using System.Text.Json;

namespace PortPlanner.Ingest.Formats.Spans;

/// <summary>An object's properties by their names in lower case and without underscores, which is where writers differ.</summary>
internal sealed class JsonFields(JsonElement value)
{
    public List<(string Name, JsonElement Value)> All { get; } =
        value.ValueKind == JsonValueKind.Object
            ? [.. value.EnumerateObject().Select(property => (Key(property.Name), property.Value))]
            : [];

    /// <summary>Undefined if there is none.</summary>
    public JsonElement this[string name]
    {
        get
        {
            foreach (var field in All)
            {
                if (field.Name == name)
                {
                    return field.Value;
                }
            }

            return default;
        }
    }

    public static string Key(string name) => name.Replace("_", "", StringComparison.Ordinal).ToLowerInvariant();

    /// <summary>A string or a number as it is written; null for anything else.</summary>
    public static string? TextOf(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number && value.ToString() is not "" and string text ? text : null;

    public string? Text(string name) => TextOf(this[name]);

    public IEnumerable<JsonFields> List(string name) =>
        this[name] is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray().Select(item => new JsonFields(item)) : [];

    /// <summary>One of the attributes or tags: a list of keys with values, typed in OTLP and plain in Jaeger; or Zipkin's map.</summary>
    public string? Attribute(string key)
    {
        var all = this["attributes"].ValueKind == JsonValueKind.Undefined ? this["tags"] : this["attributes"];
        var found = all.ValueKind == JsonValueKind.Object && all.TryGetProperty(key, out var mapped) ? mapped
            : all.ValueKind != JsonValueKind.Array ? default
            : all.EnumerateArray().Where(item => item.ValueKind == JsonValueKind.Object && item.TryGetProperty("key", out var name)
                    && name.ValueKind == JsonValueKind.String && name.ValueEquals(key))
                .Select(item => new JsonFields(item)["value"]).FirstOrDefault();
        return TextOf(found) ?? new JsonFields(found).All.Select(typed => TextOf(typed.Value)).FirstOrDefault();
    }
}

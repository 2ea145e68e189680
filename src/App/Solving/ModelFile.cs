using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using PortPlanner.Ingest.Text;
using PortPlanner.Solvers;

namespace PortPlanner.App.Solving;

/// <summary>Reads a model from JSON. The shape is checked first, because the serializer's own errors speak of .NET types.</summary>
internal static class ModelFile
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    // Until it is read-only, each look at a type's shape builds it anew.
    static ModelFile() => Options.MakeReadOnly();

    public static JsonDocumentOptions Syntax => new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>A copy that can be changed.</summary>
    public static JsonObject ToNode(JsonElement json) =>
        JsonNode.Parse(json.GetRawText(), null, Syntax with { AllowDuplicateProperties = false }) as JsonObject
        ?? throw new ModelException("model", "is required");

    public static T Read<T>(JsonElement json)
    {
        Check(json, typeof(T), "");
        return json.Deserialize<T>(Options) ?? throw new ModelException("model", "is empty");
    }

    private static void Check(JsonElement json, Type type, string field)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var shape = Options.GetTypeInfo(type);
        var (fits, expected) = shape.Kind switch
        {
            JsonTypeInfoKind.Object => (json.ValueKind == JsonValueKind.Object, "an object, in { }"),
            JsonTypeInfoKind.Enumerable => (json.ValueKind == JsonValueKind.Array, "a list, in [ ]"),
            _ when type.IsEnum =>
                (Spelling.Choices(type).Contains(json.ToString()), $"one of {string.Join(", ", Spelling.Choices(type))}"),
            _ when type == typeof(int) =>
                (json.ValueKind == JsonValueKind.Number && json.TryGetInt32(out _),
                    "a whole number below 2 billion, with no decimal point"),
            _ when type == typeof(double) =>
                (json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out double value) && double.IsFinite(value),
                    "a number"),
            _ when type == typeof(bool) => (json.ValueKind is JsonValueKind.True or JsonValueKind.False, "true or false"),
            _ => (json.ValueKind == JsonValueKind.String, "text, in quotes"),
        };
        if (!fits)
        {
            string given = json.ValueKind == JsonValueKind.String ? json.ToString() : json.GetRawText();
            throw new ModelException(field, $"must be {expected}, but is {LogLine.Quote(given)}");
        }

        if (shape.Kind == JsonTypeInfoKind.Object)
        {
            CheckFields(json, shape, field == "" ? "" : field + ".");
        }
        else if (shape.ElementType is { } itemType)
        {
            foreach (var (index, item) in json.EnumerateArray().Index())
            {
                Check(item, itemType, $"{field}[{index}]");
            }
        }
    }

    private static void CheckFields(JsonElement json, JsonTypeInfo shape, string prefix)
    {
        var known = shape.Properties.Where(property => property.Set is not null).ToDictionary(property => property.Name);
        HashSet<string> seen = [];
        foreach (var given in json.EnumerateObject().Where(given => prefix + given.Name != "model"))
        {
            string field = prefix + given.Name;
            var property = known.GetValueOrDefault(given.Name)
                ?? throw new ModelException(field, $"unknown field; {Spelling.Suggest(given.Name, known.Keys)}");
            Require.That(seen.Add(given.Name), field, "is given twice");
            if (given.Value.ValueKind != JsonValueKind.Null || !property.IsSetNullable)
            {
                Check(given.Value, property.PropertyType, field);
            }
        }

        foreach (var property in known.Values)
        {
            Require.That(!property.IsRequired || seen.Contains(property.Name), prefix + property.Name, "is required");
        }
    }
}

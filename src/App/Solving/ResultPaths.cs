using System.Text.Json.Nodes;

namespace PortPlanner.App.Solving;

/// <summary>Dotted paths into models and results. An item of a list goes by its name, or by its place if it has none.</summary>
internal static class ResultPaths
{
    /// <summary>Every value that is neither an object nor a list, names apart.</summary>
    public static IEnumerable<(string Path, JsonNode? Value)> Leaves(JsonNode? node, string path = "") => node is JsonObject or JsonArray
        ? Children(node).SelectMany(child => Leaves(child.Node, path == "" ? child.Step : $"{path}.{child.Step}"))
        : [(path, node)];

    public static IEnumerable<(string Step, JsonNode? Node)> Children(JsonNode? node) => node switch
    {
        JsonObject fields => fields.Where(field => field.Key != "name").Select(field => (field.Key, field.Value)),
        JsonArray list => list.Select((item, index) => ((item as JsonObject)?["name"]?.ToString() ?? $"{index}", item)),
        _ => [],
    };

    /// <summary>Whether a path fits a pattern in which * stands for any text.</summary>
    public static bool Fits(string path, string pattern) =>
        System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(pattern, path, ignoreCase: false);
}

using System.Text.Json;

namespace PortPlanner.App;

internal static class JsonSyntax
{
    /// <summary>The parser's complaint with its line counted from 1, as editors do.</summary>
    public static string Describe(JsonException error) =>
        $"{(error.LineNumber is long line ? $"line {line + 1}: " : "")}not valid JSON: {error.Message.Split(" LineNumber:")[0]}";
}

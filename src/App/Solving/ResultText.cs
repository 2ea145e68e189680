using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using PortPlanner.Reports;
using PortPlanner.Reports.Text;

namespace PortPlanner.App.Solving;

/// <summary>Any model's result for the terminal: its figures, then a table for each of its parts and lists.</summary>
internal static class ResultText
{
    private const int MostRows = 60;

    public static string Render(JsonObject result) => TextPage.Of(page =>
    {
        Write(page, ["model", Show(result["model"])], result);
    });

    public static string Show(JsonNode? value) => value?.GetValueKind() switch
    {
        null => "none",
        JsonValueKind.Number =>
            double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture).ToString("G7", CultureInfo.InvariantCulture),
        JsonValueKind.True => "yes",
        JsonValueKind.False => "no",
        _ => value.ToString(),
    };

    private static void Write(TextPage page, string[] title, JsonObject fields)
    {
        page.Table(new(title, [.. fields.Where(field => field.Key != "model" && field.Value is not (JsonArray or JsonObject))
            .Select(field => new[] { Label(field.Key), Show(field.Value) })]));
        foreach (var (name, value) in fields.Where(field => field.Value is JsonObject or JsonArray { Count: > 0 }))
        {
            page.Blank();
            if (value is JsonObject part)
            {
                Write(page, [Label(name), ""], part);
            }
            else if (value is JsonArray list)
            {
                Write(page, name, list);
            }
        }
    }

    private static void Write(TextPage page, string name, JsonArray list)
    {
        if (list[0] is JsonObject first)
        {
            page.Table(new(
                [.. first.Select(field => Label(field.Key == "name" ? name : field.Key))],
                [.. list.Take(MostRows).Select(row => first.Select(field => Show(row?[field.Key])).ToList())]));
        }
        else
        {
            page.Line($"{Label(name)}: {string.Join(", ", list.Take(MostRows).Select(Show))}", "  ");
        }

        if (list.Count > MostRows)
        {
            page.Line($"and {Words.Count(list.Count - MostRows)} more, which --json lists", "  ");
        }
    }

    private static string Label(string field) => JsonNamingPolicy.KebabCaseLower.ConvertName(field).Replace('-', ' ');
}

using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using PortPlanner.Planner;
using PortPlanner.Reports;
using PortPlanner.Reports.Text;

namespace PortPlanner.App.Solving;

/// <summary>Any model's result for the terminal: its figures, then a table for each of its lists.</summary>
internal static class ResultText
{
    private const int MostRows = 60;

    public static string Render(object result)
    {
        var fields = JsonNode.Parse(JsonOutput.Render(result))?.AsObject() ?? [];
        using var page = new TextPage();
        page.Table(new(
            ["model", Show(fields["model"])],
            [.. fields.Where(field => field.Key != "model" && field.Value is not JsonArray)
                .Select(field => new[] { Label(field.Key), Show(field.Value) })]));
        foreach (var (name, value) in fields)
        {
            if (value is JsonArray { Count: > 0 } list && list[0] is JsonObject first)
            {
                page.Blank();
                page.Table(new(
                    [.. first.Select(field => Label(field.Key == "name" ? name : field.Key))],
                    [.. list.Take(MostRows).Select(row => first.Select(field => Show(row?[field.Key])).ToList())]));
                if (list.Count > MostRows)
                {
                    page.Line($"and {Words.Count(list.Count - MostRows)} more, which --json lists", "  ");
                }
            }
        }

        return page.ToString();
    }

    private static string Label(string field) => JsonNamingPolicy.KebabCaseLower.ConvertName(field).Replace('-', ' ');

    private static string Show(JsonNode? value) => value?.GetValueKind() switch
    {
        null => "none",
        JsonValueKind.Number => value.GetValue<double>().ToString("G9", CultureInfo.InvariantCulture),
        JsonValueKind.True => "yes",
        JsonValueKind.False => "no",
        _ => value.ToString(),
    };
}

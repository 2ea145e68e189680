using System.Text.Json.Nodes;
using PortPlanner.Planner.Model;

namespace PortPlanner.Reports;

/// <summary>An estimated model as a file that <c>solve</c> takes.</summary>
internal static class ModelJson
{
    public static string Render(EstimatedModel model, double growth)
    {
        var json = JsonOutput.ToNode(model.Model);
        RemoveEmpty(json);
        json.Insert(0, "model", model.Kind);
        json.Insert(1, "growth", growth);
        return JsonOutput.Render(json);
    }

    private static void RemoveEmpty(JsonNode? node)
    {
        if (node is JsonObject fields)
        {
            foreach (var (name, _) in fields.Where(field => field.Value is null or JsonArray { Count: 0 }).ToList())
            {
                fields.Remove(name);
            }
        }

        foreach (var child in node is JsonObject parent ? parent.Select(field => field.Value) : node as JsonArray ?? [])
        {
            RemoveEmpty(child);
        }
    }
}

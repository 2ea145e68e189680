using System.Text.Json;
using PortPlanner.Solvers;

namespace PortPlanner.App.Solving;

/// <summary>The field <c>growth</c>, which any model file may have: it multiplies every rate of arrival.</summary>
internal static class Growth
{
    public static JsonElement Apply(JsonElement json)
    {
        if (!json.TryGetProperty("growth", out var given))
        {
            return json;
        }

        double growth = given.ValueKind == JsonValueKind.Number && given.TryGetDouble(out double value) ? value : -1;
        Require.That(growth is >= 0 and <= 1e9, "growth", "must be a number from 0 to 1e9");
        var model = ModelFile.ToNode(json);
        model.Remove("growth");
        foreach (var (path, node) in ResultPaths.Leaves(model).ToList())
        {
            if ((path.EndsWith("arrivalRate", StringComparison.Ordinal) || path.StartsWith("traffic.", StringComparison.Ordinal))
                && node?.GetValueKind() == JsonValueKind.Number && node.AsValue().TryGetValue(out double rate) && Math.Abs(rate) <= 1e30)
            {
                node.ReplaceWith(rate * growth);
            }
        }

        return JsonSerializer.SerializeToElement(model);
    }
}

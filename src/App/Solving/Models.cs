using System.Text.Json;
using PortPlanner.Solvers;

namespace PortPlanner.App.Solving;

/// <summary>The models that <c>solve</c> knows.</summary>
internal static class Models
{
    private static readonly Dictionary<string, Func<JsonElement, object>> Solvers = new()
    {
        ["ports"] = json => ModelFile.Read<PortsFile>(json).Solve(),
        ["allocation"] = json => ModelFile.Read<AllocationFile>(json).Solve(),
    };

    /// <exception cref="ModelException">A field is unknown, missing or meaningless.</exception>
    public static object Solve(JsonElement json)
    {
        string? name = json.ValueKind == JsonValueKind.Object && json.TryGetProperty("model", out var model)
            ? model.ToString()
            : null;
        return name is not null && Solvers.TryGetValue(name, out var solve)
            ? solve(json)
            : throw new ModelException("model",
                $"{(name is null ? "is required" : $"\"{name}\" is unknown")}; {Spelling.Suggest(name ?? "", Solvers.Keys)}");
    }
}

using System.Text.Json;
using System.Text.Json.Nodes;
using PortPlanner.Reports;
using PortPlanner.Solvers;
using PortPlanner.Solvers.Node;
using PortPlanner.Solvers.Priority;
using PortPlanner.Solvers.Simulation;

namespace PortPlanner.App.Solving;

/// <summary>A model's result as printed, and the simulation that checks it, if it has one.</summary>
internal sealed record Solved(object Result, Action<Experiment>? Simulate = null);

/// <summary>The models that <c>solve</c> knows.</summary>
internal static class Models
{
    private static readonly Dictionary<string, Func<JsonElement, Solved>> Solvers = new()
    {
        ["ports"] = json => ModelFile.Read<PortsFile>(json).Solve(),
        ["allocation"] = json => new(ModelFile.Read<AllocationFile>(json).Solve()),
        ["node"] = json => Node(ModelFile.Read<NodeModel>(json)),
        ["priority"] = json => Priority(ModelFile.Read<PriorityModel>(json)),
        ["network"] = json => ModelFile.Read<NetworkFile>(json).Solve(),
        ["batching"] = json => BatchingFile.Solve(ModelFile.Read<PortPlanner.Solvers.Batching.BatchingModel>(json)),
    };

    /// <exception cref="ModelException">A field is unknown, missing or meaningless.</exception>
    public static JsonObject Solve(JsonElement json, SimulationRequest? simulation)
    {
        string? name = json.ValueKind == JsonValueKind.Object && json.TryGetProperty("model", out var model) ? model.ToString() : null;
        if (name is null || !Solvers.TryGetValue(name, out var solve))
        {
            throw new ModelException(
                "model", $"{(name is null ? "is required" : $"\"{name}\" is unknown")}; {Spelling.Suggest(name ?? "", Solvers.Keys)}");
        }

        var solved = solve(Growth.Apply(json));
        var result = JsonOutput.ToNode(solved.Result);
        result.Insert(0, "model", name);
        if (simulation is not null)
        {
            result["simulation"] = simulation.Compare(
                result, solved.Simulate ?? throw new ModelException("model", $"this {name} model has nothing to simulate"));
        }

        return result;
    }

    private static Solved Node(NodeModel model) => new(NodeSolver.Solve(model), run => NodeSimulator.Run(model, run));

    private static Solved Priority(PriorityModel model) => new(PrioritySolver.Solve(model), run => new PrioritySimulator(model, run).Run());
}

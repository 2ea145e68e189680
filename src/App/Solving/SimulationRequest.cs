using System.Text.Json;
using System.Text.Json.Nodes;
using PortPlanner.Reports;
using PortPlanner.Solvers.Simulation;

namespace PortPlanner.App.Solving;

/// <summary><c>--simulate</c>: puts each simulated figure beside the solver's.</summary>
internal sealed record SimulationRequest(int Seed, int Arrivals)
{
    public JsonObject Compare(JsonObject result, Action<Experiment> simulate)
    {
        var run = new Experiment(Seed, Arrivals);
        simulate(run);

        // A figure that is unbounded has no steady value for a simulation to estimate.
        bool isStable = result["stable"]?.GetValue<bool>() ?? true;
        var analytic = ResultPaths.Leaves(result)
            .Where(leaf => leaf.Value?.GetValueKind() == JsonValueKind.Number && (isStable || leaf.Path.Contains('.')))
            .DistinctBy(leaf => leaf.Path).ToDictionary(leaf => leaf.Path, leaf => (double?)leaf.Value ?? 0);
        return JsonOutput.ToNode(new
        {
            Seed,
            Arrivals,
            Experiment.Confidence,
            Figures = run.Results().Where(each => analytic.ContainsKey(each.Name)).Select(each => new
            {
                each.Name,
                Analytic = analytic[each.Name],
                Simulated = each.Value,
                Low = Math.Max(0, each.Value - each.HalfWidth),
                High = each.Value + each.HalfWidth,
                Inside = Math.Abs(analytic[each.Name] - each.Value) <= each.HalfWidth + (1e-6 * each.Value),
            }),
        });
    }
}

using PortPlanner.Solvers.Simulation;

namespace PortPlanner.Tests.Support;

internal sealed class Simulated
{
    private readonly Dictionary<string, SimulatedValue> _figures;

    public Simulated(int seed, int arrivals, Action<Experiment> simulate)
    {
        var run = new Experiment(seed, arrivals);
        simulate(run);
        _figures = run.Results().ToDictionary(figure => figure.Name);
    }

    /// <summary>Within 2.5 half-widths, about five standard errors; and the run must be long enough for that to mean something.</summary>
    public void Agrees(string name, double? analytic, double widestShare = 0.15)
    {
        var figure = _figures[name];
        Assert.True(figure.HalfWidth <= widestShare * analytic, $"{name} is too uncertain: {figure} against {analytic}");
        Assert.True(Math.Abs(analytic.Value - figure.Value) <= (2.5 * figure.HalfWidth) + (1e-9 * analytic),
            $"{figure} against {analytic}");
    }
}

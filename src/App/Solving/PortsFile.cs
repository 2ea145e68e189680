using PortPlanner.Solvers.Ports;
using PortPlanner.Solvers.Simulation;

namespace PortPlanner.App.Solving;

/// <summary>The <c>ports</c> model as a file, and its result as printed.</summary>
internal sealed record PortsFile : PortsDemand
{
    private const double RarestStateListed = 1e-15;
    private const int MostStatesListed = 100_000;

    public required int Ports { get; init; }

    public Solved Solve()
    {
        var model = ToModel();
        var result = PortsSolver.Solve(model, Ports);
        var printed = new
        {
            result.Stable,
            model.OfferedLoad,
            result.ProbabilityNoWait,
            result.ProbabilityPortFree,
            result.ProbabilityRefused,
            result.ProbabilityAbandon,
            result.MeanWait,
            WaitP50 = result.WaitPercentile(0.5),
            WaitP90 = result.WaitPercentile(0.9),
            WaitP95 = result.WaitPercentile(0.95),
            WaitP99 = result.WaitPercentile(0.99),
            result.MeanQueueLength,
            result.MeanPortsInUse,
            result.Utilization,
            result.Throughput,
            States = States(result).Take(MostStatesListed).ToList(),
        };
        return new(printed, run => PortsSimulator.Run(model, Ports, run));
    }

    private static IEnumerable<object> States(PortsResult result)
    {
        long n = result.FirstState;
        while (result.StateProbability(n) is > 0 and < RarestStateListed
            && result.StateProbability(n + 1) > result.StateProbability(n))
        {
            n++;
        }

        for (; result.StateProbability(n) >= RarestStateListed; n++)
        {
            yield return new { Name = $"{n}", Probability = result.StateProbability(n) };
        }
    }
}

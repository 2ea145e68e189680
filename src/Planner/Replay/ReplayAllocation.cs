using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;
using PortPlanner.Solvers.Allocation;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.Planner.Replay;

/// <summary>Divides a budget among replayed classes, exactly and by the paper's greedy rule.</summary>
internal sealed class ReplayAllocation
{
    // Where the replay has no misses left to tell classes apart, each keeps a like share of its margin.
    private const double TieBreak = 1e-7;

    private readonly IReadOnlyList<ReplayCurve> _classes;
    private readonly AllocationGoal _goal;

    public ReplayAllocation(IReadOnlyList<ReplayCurve> classes, int? budget, AllocationGoal goal)
    {
        (_classes, _goal) = (classes, goal);
        GreedyPorts = Ports = [.. classes.Select(each => each.Ceiling)];
        long needed = classes.Sum(each => (long)each.Ceiling), withoutMargins = classes.Sum(each => (long)each.WithoutMargin);
        if (budget is int limit && limit < needed)
        {
            // Margins are given up before any class is pushed below what its history needed.
            var curves = classes.AsParallel().AsOrdered()
                .Select(each => each.From(limit >= withoutMargins ? each.WithoutMargin : each.Floor)).ToList();
            double leastCost = classes.Min(each => CostOfAMiss(each));
            var choices = curves.Zip(classes, (curve, each) => curve.Rows.Select(row => Choice(each, row, leastCost)).ToArray()).ToList();
            Ports = [.. ExactAllocation.Allocate(choices, limit).Select((row, index) => choices[index][row].Ports)];
            GreedyPorts = [.. GreedyAllocation.Allocate(curves, limit).Select(row => row.Ports)];
        }

        Total = SwitchTotal.Of(Ports.Sum(each => (long)each), needed, budget);
        Summary = new(goal, withoutMargins, Misses(Ports), Misses(GreedyPorts), NextPort());
    }

    public IReadOnlyList<int> Ports { get; }

    public IReadOnlyList<int> GreedyPorts { get; }

    public SwitchTotal Total { get; }

    public AllocationSummary Summary { get; }

    private double CostOfAMiss(ReplayCurve each) =>
        each.Replay.Case.Policy.Weight / (_goal == AllocationGoal.Equal ? Math.Max(1, each.Replay.Requests) : 1);

    private PortChoice Choice(ReplayCurve each, PortsService row, double leastCost) => new(
        row.Ports,
        (CostOfAMiss(each) * each.Replay.Requests * (1 - row.ProbabilityNoWait))
        + (leastCost * TieBreak * Math.Pow(each.Ceiling - row.Ports, 2) / Math.Max(1, each.Ceiling - each.Floor)));

    private long Misses(IReadOnlyList<int> ports) => _classes.Zip(ports, (each, count) => (long)each.Replay.At(count).Misses).Sum();

    private NextPort? NextPort() => _classes
        .Zip(Ports, (each, ports) => (Class: each, Saved: each.Replay.At(ports).Misses - each.Replay.At(ports + 1).Misses))
        .Where(each => each.Saved > 0 && each.Class.Replay.Case.Policy.FixedPorts is null)
        .OrderByDescending(each => each.Saved * CostOfAMiss(each.Class))
        .Select(each => new NextPort(each.Class.Replay.Case.Name, each.Saved))
        .FirstOrDefault();
}

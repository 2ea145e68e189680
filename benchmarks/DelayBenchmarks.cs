using BenchmarkDotNet.Attributes;
using PortPlanner.Solvers.Batching;
using PortPlanner.Solvers.Network;
using PortPlanner.Solvers.Priority;

namespace PortPlanner.Benchmarks;

/// <summary>Large seeded models of the delay solvers.</summary>
public class DelayBenchmarks
{
    private readonly BatchingModel _batcher = new() { ArrivalRate = 0.9, MeanService = 1, Overhead = 5, WaitingPlaces = 1000 };

    private readonly PriorityModel _onePriority = Phases(priorities: 1);
    private readonly PriorityModel _manyPriorities = Phases(priorities: 200);
    private readonly NetworkModel _network = Network();

    [Benchmark]
    public PriorityResult Priority200PhasesInOnePriority() => PrioritySolver.Solve(_onePriority);

    [Benchmark]
    public PriorityResult Priority200PhasesIn200Priorities() => PrioritySolver.Solve(_manyPriorities);

    [Benchmark]
    public double? NetworkP99Of10000Flows() => NetworkSolver.Solve(_network).Flows.Max(flow => flow.Delay?.Percentile(0.99));

    [Benchmark]
    public NetworkModel NetworkDesignForP99() => NetworkSolver.Design(_network, [new() { Delay = 0.1, Percentile = 0.99 }]);

    [Benchmark]
    public BatchingResult Batching1000PlacesCollect256() => BatchingSolver.Solve(_batcher with { Collect = 256, Timeout = 400 });

    [Benchmark]
    public BatchingResult BatchingSearchAt64Places() => BatchingSolver.Solve(_batcher with { ArrivalRate = 0.7, WaitingPlaces = 64 });

    /// <summary>200 phases with three random branches each, all shared by 20 chains.</summary>
    private static PriorityModel Phases(int priorities)
    {
        var random = new Random(1);
        return new()
        {
            PreemptionDistance = 2,
            Phases = [.. Enumerable.Range(0, 200).Select(index => new Phase
            {
                Name = $"p{index}",
                Priority = index % priorities,
                Service = new() { Mean = 0.5 + random.NextDouble(), Cv = random.Next(3) },
                Next = [.. Enumerable.Range(0, 3).Select(_ => new Branch { Phase = $"p{random.Next(200)}", Probability = 0.28 })],
            })],
            Chains = [.. Enumerable.Range(0, 20)
                .Select(index => new Chain { Name = $"c{index}", ArrivalRate = 0.007, First = $"p{10 * index}" })],
        };
    }

    /// <summary>10,000 flows of 2 to 10 hops over 500 channels.</summary>
    private static NetworkModel Network()
    {
        var random = new Random(1);
        return new()
        {
            Channels = [.. Enumerable.Range(0, 500)
                .Select(index => new Channel { Name = $"c{index}", ServiceRate = random.Next(180, 360) })],
            Flows = [.. Enumerable.Range(0, 10_000).Select(index => new Flow
            {
                Name = $"f{index}",
                ArrivalRate = 1,
                Routes = [new() { Channels = [.. Enumerable.Range(0, random.Next(2, 11)).Select(_ => $"c{random.Next(500)}").Distinct()] }],
            })],
        };
    }
}

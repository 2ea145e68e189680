using BenchmarkDotNet.Attributes;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.Benchmarks;

/// <summary>One solve against a whole table, for a million ports.</summary>
public class PortsBenchmarks
{
    private const int Ports = 1_000_000;

    [Params("Erlang C", "finite source", "Erlang A")]
    public string Formula { get; set; } = "";

    private PortsModel Model => Formula switch
    {
        "Erlang C" => new() { ArrivalRate = 997_000, MeanHold = 1 },
        "finite source" => new() { ArrivalRate = 0.997, MeanHold = 1, Population = 2 * Ports },
        _ => new() { ArrivalRate = 997_000, MeanHold = 1, MeanPatience = 2 },
    };

    [Benchmark]
    public double? OneSolve() => PortsSolver.Solve(Model, Ports).MeanWait;

    [Benchmark]
    public double TableFromLoadToMillion() =>
        PortsSolver.Table(Model, (int)Model.OfferedLoad).TakeWhile(row => row.Ports <= Ports).Sum(row => row.ProbabilityNoWait);
}

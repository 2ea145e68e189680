using PortPlanner.Solvers.Node;
using PortPlanner.Solvers.Simulation;

namespace PortPlanner.Tests.Solvers;

public sealed class NodeSolverTests
{
    private static NodeModel Node(params (double Rate, double Mean, double Cv)[] types) => new()
    {
        Types = [.. types.Select((type, index) => new MessageType
        {
            Name = $"t{index}",
            ArrivalRate = type.Rate,
            Service = new() { Mean = type.Mean, Cv = type.Cv },
        })],
    };

    [Theory]
    [InlineData(1, 8)]
    [InlineData(0, 4)]
    public void One_type_is_the_textbook_queue(double cv, double wait)
    {
        // M/M/1 waits load / (1 - load) services, and M/D/1 half of that.
        var result = NodeSolver.Solve(Node((0.4, 2, cv)));

        Near.Relative(wait, result.MeanWait, 1e-12);
        Near.Relative(10, result.Mm1MeanDelay, 1e-12);
    }

    [Fact]
    public void The_simple_estimate_is_over_90_percent_off_for_the_papers_fast_type()
    {
        var fast = NodeSolver.Solve(Node((22, 0.039, 1), (7, 0.003, 1), (3, 0.034, 1))).Types[1];

        Near.Relative(1.95, fast.MeanDelay, 1e-9);
        Near.Relative(0.003 / 0.019, fast.Mm1MeanDelay, 1e-9);
    }

    [Fact]
    public void A_load_of_1_but_for_rounding_is_unstable()
    {
        var result = NodeSolver.Solve(Node([.. Enumerable.Repeat((0.1, 1.0, 1.0), 10)]));

        Assert.Equal((false, null, null), (result.Stable, result.MeanDelay, result.Types[0].MeanDelay));
    }

    [Fact]
    public void With_no_messages_a_type_would_take_only_its_service()
    {
        var result = NodeSolver.Solve(Node((0, 3, 1)));

        Assert.Equal((true, null, 3), (result.Stable, result.MeanDelay, result.Types[0].MeanDelay));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Random_models_agree_with_the_simulator(int seed)
    {
        var random = new Random(seed);
        var model = Node(
            [.. Enumerable.Range(0, 4).Select(_ => (0.05 + (0.1 * random.NextDouble()), 2.5 * random.NextDouble(), random.Next(4) / 2.0))]);
        var simulated = new Simulated(seed, 200_000, run => NodeSimulator.Run(model, run));

        Assert.All(NodeSolver.Solve(model).Types, type => simulated.Agrees($"types.{type.Name}.meanDelay", type.MeanDelay));
    }
}

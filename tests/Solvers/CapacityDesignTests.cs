using PortPlanner.Solvers.Network;
using static PortPlanner.Tests.Solvers.NetworkSolverTests;

namespace PortPlanner.Tests.Solvers;

public sealed class CapacityDesignTests
{
    private static double Cost(NetworkModel model) => model.Channels.Sum(channel => channel.Cost * channel.ServiceRate);

    [Fact]
    public void A_mean_target_gives_Kleinrocks_square_root_rule()
    {
        var model = Wong.ToModel();
        model = model with { Channels = [.. model.Channels.Select((channel, index) => channel with { Cost = 1 + index })] };
        double[] loads = [.. NetworkSolver.Solve(model).Channels.Select(channel => channel.ArrivalRate)];
        double scale = loads.Select((load, index) => Math.Sqrt(load * (1 + index))).Sum() / (40 * 0.25);

        Assert.All(
            NetworkSolver.Design(model, [new() { Delay = 0.25 }]).Channels.Index(),
            each => Near.Relative(
                loads[each.Index] + (scale * Math.Sqrt(loads[each.Index] / (1 + each.Index))), each.Item.ServiceRate, 1e-9));
    }

    [Fact]
    public void A_percentile_on_one_channel_is_MM1_and_other_channels_stay()
    {
        var design = NetworkSolver.Design(Network([1, 7], (5, [0]), (1, [1])), [new() { Delay = 2, Percentile = 0.99, Flow = "f0" }]);

        Near.Relative(5 + (Math.Log(100) / 2), design.Channels[0].ServiceRate, 1e-9);
        Assert.Equal(7, design.Channels[1].ServiceRate);
    }

    [Theory]
    [InlineData(0.9, false)]
    [InlineData(0.9999, false)]
    [InlineData(0.99, true)]
    [InlineData(null, true)]
    public void No_design_on_a_fine_grid_is_cheaper(double? percentile, bool eachFlow)
    {
        var model = Network([1, 1], (1, [0, 1]), (3, [1]));
        model = model with { Channels = [model.Channels[0] with { Cost = 20 }, model.Channels[1]] };
        double Worst(NetworkModel network)
        {
            var result = NetworkSolver.Solve(network);
            return (eachFlow ? result.Flows.Select(flow => flow.Delay) : [result.Overall])
                .Max(delay => percentile is double share ? delay.Percentile(share) : delay.Mean);
        }

        NetworkModel With(double first, double second) =>
            model with
            {
                Channels =
                [model.Channels[0] with { ServiceRate = 1 + first }, model.Channels[1] with { ServiceRate = 4 + second }]
            };

        // For each ratio of the spare rates, one scale meets a target of 1 exactly.
        double cheapest = Enumerable.Range(0, 1000).Select(step => Math.Exp(step / 300.0))
            .Min(ratio => Cost(With(Worst(With(1, ratio)), ratio * Worst(With(1, ratio)))));
        var design = NetworkSolver.Design(model, [new() { Delay = 1, Percentile = percentile, EachFlow = eachFlow }]);

        Assert.InRange(Worst(design), 0.999999, 1);
        Near.Relative(cheapest, Cost(design), 1e-6);
    }

    [Fact]
    public void Two_targets_that_share_a_channel_are_both_met_at_least_cost()
    {
        // Least 1/a + 1/b + 1/c with a + b = a + c = 1: b = c = sqrt(2) a.
        var design = NetworkSolver.Design(Network([9, 9, 9], (1, [0, 1]), (3, [0, 2]), (0.1, [0])), [new() { Delay = 1, EachFlow = true }]);

        Near.Relative(8.1 + Math.Pow(1 + Math.Sqrt(2), 2), Cost(design), 1e-7);
    }

    [Fact]
    public void A_flow_too_small_to_matter_to_a_percentile_still_gets_a_stable_channel()
    {
        var design = NetworkSolver.Design(
            Network([9, 9], (5, [0]), (0.01, [1])), [new() { Delay = 1, Percentile = 0.9 }], maxUtilization: 0.8);

        Near.Relative(0.8, NetworkSolver.Solve(design).Channels[1].Utilization, 1e-6);
    }
}

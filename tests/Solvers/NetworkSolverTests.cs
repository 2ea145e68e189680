using MathNet.Numerics;
using PortPlanner.Solvers;
using PortPlanner.Solvers.Network;
using PortPlanner.Solvers.Simulation;

namespace PortPlanner.Tests.Solvers;

public sealed class NetworkSolverTests
{
    internal static readonly Topology Wong = new()
    {
        Nodes = ["1", "2", "3", "4", "5"],
        Links = [.. "13 24 34 35 45".Split(' ').Select(ends => new Link { From = ends[..1], To = ends[1..], ServiceRate = 10 })],
        Traffic = [[0, 2, 1, 3, 1], [2, 0, 1, 2, 1], [1, 1, 0, 2, 4], [3, 2, 2, 0, 3], [1, 1, 4, 3, 0]],
    };

    /// <summary>Channels are named by their places, and each flow has one route.</summary>
    internal static NetworkModel Network(double[] serviceRates, params (double Rate, int[] Route)[] flows) => new()
    {
        Channels = [.. serviceRates.Select((rate, index) => new Channel { Name = $"c{index}", ServiceRate = rate })],
        Flows = [.. flows.Select((flow, index) => new Flow
        {
            Name = $"f{index}",
            ArrivalRate = flow.Rate,
            Routes = [new() { Channels = [.. flow.Route.Select(hop => $"c{hop}")] }],
        })],
    };

    private static DelayDistribution Tandem(params double[] rates) =>
        NetworkSolver.Solve(Network(rates, (0, [.. Enumerable.Range(0, rates.Length)]))).Flows[0].Delay;

    [Theory]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(6)]
    public void Wongs_two_printed_densities_are_reproduced(double x)
    {
        double Sum(params (double Factor, double Rate)[] terms) => terms.Sum(term => term.Factor * Math.Exp(-term.Rate * x));
        var shortest = Wong.ToModel();
        Route detour = new() { Share = 0.25, Channels = ["1>3", "3>5", "5>4", "4>2"] };
        var flow = shortest.Flows[0];
        var diverted =
            shortest with { Flows = [flow with { Routes = [flow.Routes[0] with { Share = 0.75 }, detour] }, .. shortest.Flows.Skip(1)] };

        Near.Relative(Sum((-24, 3), (12, 2), (12, 4)), NetworkSolver.Solve(shortest).Flows[0].Delay.Density(x), 1e-11);
        Near.Relative(Sum((-25.2, 3), (30, 2.5), (99, 4.5), (-19.8, 5.5), (-84, 4)),
            NetworkSolver.Solve(diverted).Flows[0].Delay.Density(x), 1e-11);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(40)]
    [InlineData(1000)]
    public void Equal_rates_are_Erlang_out_to_both_tails(int hops)
    {
        var delay = Tandem([.. Enumerable.Repeat(3.0, hops)]);

        Assert.All([1e-12, 0.001, 0.4],
            share => Near.Relative(share, SpecialFunctions.GammaLowerRegularized(hops, 3 * delay.Percentile(share)), 1e-9));
        Assert.All([0.5, 0.99, 1 - 1e-12],
            share => Near.Relative(1 - share, SpecialFunctions.GammaUpperRegularized(hops, 3 * delay.Percentile(share)), 1e-9));
    }

    [Theory]
    [InlineData(1, 1e6, 1e-6)]
    [InlineData(1, 1e6, 4)]
    [InlineData(100, 50, 2)]
    [InlineData(100, 50, 3.5)]
    [InlineData(300, 10, 31)]
    [InlineData(30, 1e9, 25)]
    public void A_slow_channel_after_many_fast_ones_has_its_closed_form(int fast, double rate, double time)
    {
        // Convolving exp(-t) with an Erlang density.
        double density = Math.Pow(rate / (rate - 1), fast) * Math.Exp(-time)
            * SpecialFunctions.GammaLowerRegularized(fast, (rate - 1) * time);

        Near.Relative(density, Tandem([1, .. Enumerable.Repeat(rate, fast)]).Density(time), 1e-10);
    }

    [Fact]
    public void Rates_that_are_multiples_of_one_are_the_largest_of_as_many_exponentials() => Assert.All(
        [0.5, 4, 12],
        time => Near.Relative(Math.Pow(1 - Math.Exp(-time), 60),
            Tandem([.. Enumerable.Range(1, 60).Select(rate => (double)rate)]).ProbabilityWithin(time), 1e-10));

    [Fact]
    public void A_mixture_of_very_different_routes_has_the_right_moments_and_percentiles()
    {
        var overall = NetworkSolver.Solve(Network([1e6 + 9, 2], (9, [0]), (1, [1]))).Overall;

        Near.Relative((0.9 * 2e-12) + 0.2 - Math.Pow(0.9e-6 + 0.1, 2), overall.Variance, 1e-12);
        Near.Relative(Math.Log(10), overall.Percentile(0.99), 1e-10);
        Assert.All([0.5, 0.9, 0.900001], share => Near.Relative(share, overall.ProbabilityWithin(overall.Percentile(share)), 1e-10));
    }

    [Fact]
    public void The_overall_mean_obeys_Littles_law()
    {
        var result = NetworkSolver.Solve(Wong.ToModel());

        Near.Relative(result.Channels.Sum(channel => channel.Utilization / (1 - channel.Utilization)) / 40, result.Overall.Mean, 1e-12);
        Assert.Equal("3>4", result.Flows[0].Bottleneck);
    }

    [Fact]
    public void An_overloaded_channel_is_named_and_only_flows_that_it_cannot_affect_have_delays()
    {
        var result = NetworkSolver.Solve(Network([1, 9, 5], (2, [0, 1]), (1, [1]), (1, [2])));

        Assert.Equal(["c0"], result.OverloadedChannels);
        Assert.Equal([null, null, 0.25], result.Flows.Select(flow => flow.Delay?.Mean));
        Assert.Null(result.Overall);
    }

    [Fact]
    public void Paths_go_by_length_and_respect_one_way_links()
    {
        Link[] links = [.. Wong.Links.Select(link => link.To == "4" && link.From == "3" ? link with { Length = 3 } : link)];

        Assert.Equal(["1>3", "3>5", "5>4", "4>2"], (Wong with { Links = links }).ToModel().Flows[0].Routes[0].Channels);
        Assert.Contains(
            "traffic[1][0]: there is no path from \"2\" to \"1\"",
            Assert.Throws<ModelException>((Wong with { Links = [links[0] with { OneWay = true }, .. links[1..]] }).ToModel).Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Random_trees_agree_with_the_simulator(int seed)
    {
        // On paths to the root of a tree, no message can overtake another.
        var random = new Random(seed);
        static int[] ToRoot(int channel) => channel == 0 ? [0] : [channel, .. ToRoot((channel - 1) / 2)];
        var model = Network(
            [.. Enumerable.Range(0, 7).Select(_ => 7 + (5 * random.NextDouble()))],
            [.. Enumerable.Range(0, 4).Select(_ => (0.5 + random.NextDouble(), ToRoot(random.Next(7))))]);
        var simulated = new Simulated(seed, 400_000, run => NetworkSimulator.Run(model, run));

        Assert.All(NetworkSolver.Solve(model).Flows, flow =>
        {
            simulated.Agrees($"flows.{flow.Name}.mean", flow.Delay.Mean);
            simulated.Agrees($"flows.{flow.Name}.variance", flow.Delay.Variance);
            simulated.Agrees($"flows.{flow.Name}.p99", flow.Delay.Percentile(0.99));
        });
    }
}

using System.Text.Json.Nodes;
using PortPlanner.Solvers;
using PortPlanner.Solvers.Network;
using PortPlanner.Solvers.Simulation;

namespace PortPlanner.App.Solving;

/// <summary>The <c>network</c> model as a file, by routes or by topology, and its result as printed.</summary>
internal sealed record NetworkFile
{
    public IReadOnlyList<Channel>? Channels { get; init; }

    public IReadOnlyList<Flow>? Flows { get; init; }

    public IReadOnlyList<string>? Nodes { get; init; }

    public IReadOnlyList<Link>? Links { get; init; }

    public IReadOnlyList<IReadOnlyList<double>>? Traffic { get; init; }

    public IReadOnlyList<FlowGroup>? Groups { get; init; }

    /// <summary>Where to give the density and the distribution.</summary>
    public double? Time { get; init; }

    /// <summary>One more to give.</summary>
    public double? Percentile { get; init; }

    /// <summary>With these, the service rates are designed and the result is for the design.</summary>
    public IReadOnlyList<DelayTarget>? Targets { get; init; }

    public double MaxUtilization { get; init; } = 0.99;

    public Solved Solve()
    {
        Require.NotNegative(Time ?? 0, "time");
        Require.Share(Percentile ?? 0.5, "percentile");
        var given = ToModel() with { Groups = Groups ?? [] };
        var model = Targets is null ? given : NetworkSolver.Design(given, Targets, MaxUtilization);
        var result = NetworkSolver.Solve(model);
        JsonObject[] Rows(IReadOnlyList<TrafficResult> subjects) => [.. subjects.AsParallel().AsOrdered().Select(each =>
        {
            var row = Figures(each.Delay);
            row.Insert(0, "name", each.Name);
            row["bottleneck"] = each.Bottleneck;
            return row;
        })];
        double Cost(NetworkModel network) => network.Channels.Sum(channel => channel.Cost * channel.ServiceRate);
        return new(
            new
            {
                result.Stable,
                result.OverloadedChannels,
                Cost = Cost(model),
                GivenCost = Cost(given),
                Overall = Figures(result.Overall),
                Flows = Rows(result.Flows),
                Groups = Rows(result.Groups),
                Channels = result.Channels.Zip(model.Channels, (each, channel) =>
                    new { each.Name, channel.ServiceRate, each.ArrivalRate, each.Utilization, each.MeanDelay }),
            },
            run => NetworkSimulator.Run(model, run));
    }

    private NetworkModel ToModel()
    {
        if (Nodes is null && Links is null && Traffic is null)
        {
            return new() { Channels = Channels ?? throw Missing("channels"), Flows = Flows ?? throw Missing("flows") };
        }

        Require.That(
            Channels is null && Flows is null, Channels is null ? "flows" : "channels", "cannot be used with nodes, links and traffic");
        return new Topology
        {
            Nodes = Nodes ?? throw Missing("nodes"),
            Links = Links ?? throw Missing("links"),
            Traffic = Traffic ?? throw Missing("traffic"),
        }.ToModel();
    }

    private static ModelException Missing(string field) => new(field, "is required; give channels and flows, or nodes, links and traffic");

    private JsonObject Figures(DelayDistribution? delay)
    {
        JsonObject figures = new()
        {
            ["mean"] = delay?.Mean,
            ["variance"] = delay?.Variance,
            ["p50"] = delay?.Percentile(0.5),
            ["p90"] = delay?.Percentile(0.9),
            ["p99"] = delay?.Percentile(0.99),
        };
        if (Percentile is double share)
        {
            figures["percentile"] = delay?.Percentile(share);
        }

        if (Time is double time)
        {
            (figures["density"], figures["distribution"]) = (delay?.Density(time), delay?.ProbabilityWithin(time));
        }

        return figures;
    }
}

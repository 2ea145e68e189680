namespace PortPlanner.Solvers.Network;

/// <summary>Flows of messages over channels that serve in order of arrival (Wong 1978). Times are in any one unit.</summary>
public sealed record NetworkModel
{
    internal const int MostItems = 200_000;
    internal const int MostHopsInARoute = 1000;
    internal const int MostHops = 5_000_000;

    /// <summary>The channels, up to 200,000.</summary>
    public required IReadOnlyList<Channel> Channels { get; init; }

    /// <summary>The flows, up to 200,000.</summary>
    public required IReadOnlyList<Flow> Flows { get; init; }

    /// <summary>Sets of flows whose delay is wanted as one.</summary>
    public IReadOnlyList<FlowGroup> Groups { get; init; } = [];

    internal void Validate()
    {
        var channels = Require.Named(Channels, channel => channel.Name, "channels", MostItems);
        var flows = Require.Named(Flows, flow => flow.Name, "flows", MostItems);
        Require.Each(Channels, "channels", MostItems, (channel, field) =>
        {
            Require.Positive(channel.ServiceRate, $"{field}.serviceRate");
            Require.Positive(channel.Cost, $"{field}.cost");
        });
        Require.Each(Flows, "flows", MostItems, (flow, field) =>
        {
            Require.NotNegative(flow.ArrivalRate, $"{field}.arrivalRate");
            Require.Each(flow.Routes, $"{field}.routes", MostItems, (route, place) =>
            {
                Require.Probability(route.Share, $"{place}.share");
                Require.AllKnown(route.Channels, channels, $"{place}.channels", "channel", MostHopsInARoute);
            });
            Require.AddsUpToOne(flow.Routes.Select(route => route.Share), $"{field}.routes", "shares");
        });
        if (Groups is not [])
        {
            Require.Named(Groups, group => group.Name, "groups", MostItems);
            Require.Each(
                Groups, "groups", MostItems, (group, field) => Require.AllKnown(group.Flows, flows, $"{field}.flows", "flow", MostItems));
        }

        long[] hops = [.. Flows.Select(flow => flow.Routes.Sum(route => (long)route.Channels.Count))];
        Require.That(hops.Sum() + Groups.Sum(group => group.Flows.Sum(name => hops[flows[name]])) <= MostHops, "flows",
            "have routes that, with those of the groups, are past the limit of 5 million hops");
    }
}

/// <summary>One direction of a link.</summary>
public sealed record Channel
{
    /// <summary>A name that no other channel has.</summary>
    public required string Name { get; init; }

    /// <summary>The messages that it can send per unit of time: its capacity over the mean message length.</summary>
    public required double ServiceRate { get; init; }

    /// <summary>The price of one unit of service rate, for <see cref="NetworkSolver.Design"/>.</summary>
    public double Cost { get; init; } = 1;
}

/// <summary>Messages from one source to one destination, arriving at random.</summary>
public sealed record Flow
{
    /// <summary>A name that no other flow has.</summary>
    public required string Name { get; init; }

    /// <summary>Messages per unit of time.</summary>
    public required double ArrivalRate { get; init; }

    /// <summary>One for fixed routing; several for random routing.</summary>
    public required IReadOnlyList<Route> Routes { get; init; }
}

/// <summary>One path that a flow's messages take.</summary>
public sealed record Route
{
    /// <summary>The share of the flow that takes it.</summary>
    public double Share { get; init; } = 1;

    /// <summary>The names of its channels, in order; up to 1,000.</summary>
    public required IReadOnlyList<string> Channels { get; init; }
}

/// <summary>Flows that are taken together, each by its rate.</summary>
public sealed record FlowGroup
{
    /// <summary>A name that no other group has.</summary>
    public required string Name { get; init; }

    /// <summary>The names of its flows.</summary>
    public required IReadOnlyList<string> Flows { get; init; }
}

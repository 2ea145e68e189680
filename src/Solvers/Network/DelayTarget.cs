namespace PortPlanner.Solvers.Network;

/// <summary>A limit on the delay of all messages, or of one flow or group, or of each flow.</summary>
public sealed record DelayTarget
{
    // A percentile's gradient costs the square of a route's hops.
    private const double MostSquaredHops = 2e6;

    /// <summary>The longest delay allowed.</summary>
    public required double Delay { get; init; }

    /// <summary>The share of messages, such as 0.99, that it holds for; null for the mean.</summary>
    public double? Percentile { get; init; }

    /// <summary>The flow that it is for.</summary>
    public string? Flow { get; init; }

    /// <summary>The group that it is for.</summary>
    public string? Group { get; init; }

    /// <summary>Whether it holds for each flow on its own.</summary>
    public bool EachFlow { get; init; }

    internal static List<(DelayTarget Target, RouteShare[] Routes)> Resolve(
        IReadOnlyList<DelayTarget> targets, NetworkModel model, RoutedTraffic traffic)
    {
        var flows = model.Flows.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        var groups = model.Groups.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        List<(DelayTarget, RouteShare[])> resolved = [];
        double work = 0;
        Require.Each(targets, "targets", NetworkModel.MostItems, (target, field) =>
        {
            Require.Positive(target.Delay, $"{field}.delay");
            Require.Share(target.Percentile ?? 0.5, $"{field}.percentile");
            Require.That(new[] { target.Flow is not null, target.Group is not null, target.EachFlow }.Count(isSet => isSet) <= 1, field,
                "can have only one of flow, group and eachFlow");
            IEnumerable<RouteShare[]> subjects = target.EachFlow ? flows.Keys.Select(traffic.Of)
                : target.Flow is string flow ? [traffic.Of(model.Flows[Require.Known(flow, flows, $"{field}.flow", "flow")].Name)]
                : target.Group is string group ? [traffic.Of(model.Groups[Require.Known(group, groups, $"{field}.group", "group")].Flows)]
                : [traffic.All];
            foreach (var routes in subjects)
            {
                Require.That(routes.Length > 0, field, "is for traffic that has no messages");
                work += routes.Sum(route => Math.Pow(route.Channels.Length, target.Percentile is null ? 1 : 2));
                Require.That(work <= MostSquaredHops, "targets",
                    "cover routes whose hops, squared for a percentile, are past the limit of 2 million");
                resolved.Add((target, routes));
            }
        });
        Require.That(resolved.Count > 0, "targets", "must not be empty");
        return resolved;
    }
}

namespace PortPlanner.Solvers.Network;

/// <summary>Messages on one route, whose channels are given by their places in the model.</summary>
internal readonly record struct RouteShare(double Weight, int[] Channels);

/// <summary>A model's names resolved, and the load on each channel.</summary>
internal sealed class RoutedTraffic
{
    private readonly Dictionary<string, (double Rate, RouteShare[] Routes)> _flows = [];

    public RoutedTraffic(NetworkModel model)
    {
        model.Validate();
        var places = model.Channels.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        Loads = new double[places.Count];
        foreach (var flow in model.Flows)
        {
            double total = flow.Routes.Sum(route => route.Share);
            _flows[flow.Name] = (flow.ArrivalRate,
            [
                .. flow.Routes.Where(route => route.Share > 0)
                    .Select(route => new RouteShare(route.Share / total, [.. route.Channels.Select(name => places[name])])),
            ]);
        }

        All = Of(_flows.Keys);
        foreach (var (rate, channels) in All)
        {
            Array.ForEach(channels, channel => Loads[channel] += rate);
        }
    }

    /// <summary>Messages per unit of time.</summary>
    public double[] Loads { get; }

    /// <summary>Every route that has messages, weighted by their rate.</summary>
    public RouteShare[] All { get; }

    /// <summary>A flow's routes by share, which it has even with no messages.</summary>
    public RouteShare[] Of(string flow) => _flows[flow].Routes;

    public RouteShare[] Of(IEnumerable<string> flows) =>
    [
        .. flows.Distinct().Select(name => _flows[name]).Where(flow => flow.Rate > 0)
            .SelectMany(flow => flow.Routes.Select(route => route with { Weight = route.Weight * flow.Rate })),
    ];

    /// <param name="routes">Not empty.</param>
    /// <param name="spareRates">Each channel's service rate less its load.</param>
    public static DelayDistribution Delay(RouteShare[] routes, double[] spareRates) =>
        new(routes.Select(route => (route.Weight, Array.ConvertAll(route.Channels, channel => spareRates[channel]))));
}

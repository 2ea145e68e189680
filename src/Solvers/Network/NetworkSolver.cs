using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Network;

/// <summary>The distribution of end-to-end delay in a message-switched network (Wong 1978).</summary>
/// <remarks>Means are exact. Distributions are exact where messages cannot overtake one another, and close elsewhere.</remarks>
public static class NetworkSolver
{
    /// <summary>The delay of every channel, flow and group.</summary>
    /// <exception cref="ModelException">A field has no meaning or is past a limit.</exception>
    public static NetworkResult Solve(NetworkModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var traffic = new RoutedTraffic(model);
        double[] spareRates = [.. model.Channels.Zip(traffic.Loads, (channel, load) => channel.ServiceRate - load)];
        double[] utilizations = [.. model.Channels.Zip(traffic.Loads, (channel, load) => load / channel.ServiceRate)];
        int[] overloaded = [.. Enumerable.Range(0, utilizations.Length).Where(channel => Saturation.Reached(utilizations[channel]))];
        var unknown = AndDownstream(overloaded, traffic);
        TrafficResult ResultOf(string name, RouteShare[] routes) => routes.Length == 0 ? new(name) : new(name)
        {
            Delay = Array.Exists(routes, route => Array.Exists(route.Channels, unknown.Contains))
                ? null
                : RoutedTraffic.Delay(routes, spareRates),
            Bottleneck = model.Channels[routes.SelectMany(route => route.Channels).MaxBy(channel => utilizations[channel])].Name,
        };

        return new()
        {
            OverloadedChannels = Array.ConvertAll(overloaded, channel => model.Channels[channel].Name),
            Channels =
            [
                .. model.Channels.Select((channel, index) => new ChannelResult(channel.Name)
                {
                    ArrivalRate = traffic.Loads[index],
                    Utilization = utilizations[index],
                    MeanDelay = unknown.Contains(index) ? null : 1 / spareRates[index],
                }),
            ],
            Flows = [.. model.Flows.Select(flow => ResultOf(flow.Name, traffic.Of(flow.Name)))],
            Groups = [.. model.Groups.Select(group => ResultOf(group.Name, traffic.Of(group.Flows)))],
            Overall = ResultOf("", traffic.All).Delay,
        };
    }

    /// <summary>The model with the service rates, of least total cost, that meet every target.</summary>
    /// <param name="model">Channels that no target depends on keep their rates, unless those are past the utilisation allowed.</param>
    /// <param name="targets">The delays to meet.</param>
    /// <param name="maxUtilization">The most for any channel. It keeps a percentile from being met by giving up a small flow.</param>
    /// <exception cref="ModelException">A field has no meaning or is past a limit.</exception>
    public static NetworkModel Design(NetworkModel model, IReadOnlyList<DelayTarget> targets, double maxUtilization = 0.99)
    {
        ArgumentNullException.ThrowIfNull(model);
        var traffic = new RoutedTraffic(model);
        Require.Share(maxUtilization, "maxUtilization");
        double[] rates = new CapacityDesign(model, traffic, DelayTarget.Resolve(targets, model, traffic), maxUtilization).ServiceRates();
        return model with { Channels = [.. model.Channels.Zip(rates, (channel, rate) => channel with { ServiceRate = rate })] };
    }

    /// <summary>An overloaded channel passes on less than it is offered, so the load on those after it is not the model's.</summary>
    private static HashSet<int> AndDownstream(int[] overloaded, RoutedTraffic traffic)
    {
        var next = (overloaded is [] ? [] : traffic.All).SelectMany(route => route.Channels.Zip(route.Channels.Skip(1)))
            .ToLookup(hop => hop.First, hop => hop.Second);
        HashSet<int> reached = [.. overloaded];
        for (var pending = new Stack<int>(overloaded); pending.TryPop(out int channel);)
        {
            next[channel].Where(reached.Add).ToList().ForEach(pending.Push);
        }

        return reached;
    }
}

using PortPlanner.Estimation;
using PortPlanner.Estimation.Messages;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;
using PortPlanner.Solvers.Network;

namespace PortPlanner.Planner.Messages;

/// <summary>The channels and flows of one period as a <c>network</c> model, solved at the trace's load and with growth.</summary>
internal sealed class NetworkLoad
{
    /// <summary>The name of the group of all messages.</summary>
    public const string Everything = "(all)";

    private readonly Dictionary<string, (TrafficResult Today, TrafficResult Grown)> _flows, _groups;

    public NetworkLoad(MessageLoad load, VisitScan whole, PlanPolicy policy)
    {
        // A channel's speed does not change with the hour, so all the trace is used for it.
        Load = load;
        var flows = load.Scan.Flows.Values.InNaturalOrder(flow => flow.Name).ToList();
        Model = new()
        {
            Channels = [.. whole.Stations.Values.Where(station => station.Kind == StationKind.Channel)
                .InNaturalOrder(station => station.Name)
                .Select(station => new Channel
                {
                    Name = station.Name,
                    ServiceRate = 1 / Math.Max(1e-9, station.Service.MeanSeconds),
                    Cost = policy.Messages.Station(station.Name).Cost,
                })],
            Flows = flows.ConvertAll(flow => new Flow
            {
                Name = flow.Name,
                ArrivalRate = flow.Delay.Count / load.Seconds,
                Routes = [.. flow.Routes.Select(route =>
                    new Route { Channels = route.Channels, Share = (double)route.Messages / flow.Routes.Sum(each => each.Messages) })],
            }),
            Groups = [.. policy.Messages.Groups.Append(new(Everything) { Flows = ["*"] }).DistinctBy(group => group.Name)
                .Select(group => new FlowGroup
                {
                    Name = group.Name,
                    Flows = [.. flows.Select(flow => flow.Name).Where(name => group.Flows.Any(pattern => ClassRule.Fits(pattern, name)))],
                })
                .Where(group => group.Flows.Count > 0)],
        };
        GrownModel = Model with { Flows = [.. Model.Flows.Select(flow => flow with { ArrivalRate = flow.ArrivalRate * policy.Growth })] };
        (Today, Grown) = (NetworkSolver.Solve(Model), NetworkSolver.Solve(GrownModel));
        _flows = Today.Flows.Zip(Grown.Flows).ToDictionary(pair => pair.First.Name);
        _groups = Today.Groups.Zip(Grown.Groups).ToDictionary(pair => pair.First.Name);
    }

    public MessageLoad Load { get; }

    public NetworkModel Model { get; }

    public NetworkModel GrownModel { get; }

    public NetworkResult Today { get; }

    public NetworkResult Grown { get; }

    /// <summary>Null if it had no message in this period.</summary>
    public Subject? Of(string name, bool isGroup) => !(isGroup ? _groups : _flows).TryGetValue(name, out var solved) ? null
        : new(isGroup ? Load.Scan.Groups[name == Everything ? "" : name] : Load.Scan.Flows[name].Delay, solved.Today.Delay,
            solved.Grown, Load.Seconds);

    /// <summary>A flow or a group.</summary>
    internal sealed record Subject(DelayTally Seen, DelayDistribution? Today, TrafficResult Grown, double Seconds)
    {
        public FlowLoad ToPlan() => new(
            new(Seen.Count, Seen.Count / Seconds, Seen.MeanSeconds, Seen.PercentileSeconds(0.5), Seen.PercentileSeconds(0.9),
                Seen.PercentileSeconds(0.99)),
            new(Grown.Delay?.Mean, Grown.Delay?.Percentile(0.5), Grown.Delay?.Percentile(0.9), Grown.Delay?.Percentile(0.99), Today?.Mean),
            Grown.Bottleneck);
    }
}

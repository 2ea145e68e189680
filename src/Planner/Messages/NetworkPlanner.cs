using PortPlanner.Estimation.Messages;
using PortPlanner.Planner.Findings;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;
using PortPlanner.Solvers.Network;

namespace PortPlanner.Planner.Messages;

/// <summary>End-to-end delays over the channels, and the service rates that meet the targets at the busiest load.</summary>
internal sealed class NetworkPlanner
{
    private const int CurvePoints = 30, MostWithCurves = 40;

    private readonly PlanPolicy _policy;
    private readonly NetworkLoad _usual, _peak;

    public NetworkPlanner(MessageLoad average, MessageLoad busiest, PlanPolicy policy)
    {
        (_policy, _usual) = (policy, new(average, average.Scan, policy));
        _peak = busiest == average ? _usual : new(busiest, average.Scan, policy);
    }

    public MessagePlan Plan(ModelFiles files)
    {
        var model = _usual.Model;
        string usualFile = files.Add("network", null, isBusiest: false, model);
        string peakFile = _peak == _usual ? usualFile : files.Add("network", null, isBusiest: true, _peak.Model);
        var design = Design();
        List<StationPlan> channels = [.. model.Channels.Index().Where(each => _usual.Load.Scan.Stations[each.Item.Name].Delay.Count > 0)
            .Select(each => Channel(each.Index, design?[each.Index], usualFile, peakFile))];
        var doubtful = channels.Where(channel => !channel.Reliable).Select(channel => channel.Name).ToHashSet();
        var largest = model.Flows.OrderByDescending(flow => flow.ArrivalRate).Take(MostWithCurves).ToHashSet();
        var flows = model.Flows.AsParallel().AsOrdered().Select(flow =>
            Subject(_policy.Messages.Flow(flow.Name) with { Name = flow.Name }, flow.Routes, doubtful, largest.Contains(flow)));
        var groups = model.Groups.Select(group => Subject(GroupPolicy(group.Name), null, doubtful, hasCurves: true));
        return new(channels) { Flows = [.. flows.OfType<FlowPlan>()], Groups = [.. groups.OfType<FlowPlan>()] };
    }

    private FlowPolicy GroupPolicy(string name) => _policy.Messages.Groups.FirstOrDefault(group => group.Name == name) ?? new(name);

    /// <summary>For each channel that a target depends on, its rate.</summary>
    private double?[]? Design()
    {
        var model = _peak.GrownModel;
        static DelayTarget? Target(FlowPolicy policy) =>
            policy.TargetSeconds is double seconds ? new() { Delay = seconds, Percentile = policy.Percentile } : null;
        List<DelayTarget> targets =
        [
            .. model.Flows.Select(flow => Target(_policy.Messages.Flow(flow.Name)) is { } target ? target with { Flow = flow.Name } : null)
                .OfType<DelayTarget>(),
            .. model.Groups.Select(group => Target(GroupPolicy(group.Name)) is { } target ? target with { Group = group.Name } : null)
                .OfType<DelayTarget>(),
        ];

        // Traffic varies within the busiest window too, so no channel is planned to be nearly full.
        return targets.Count == 0 ? null : [.. NetworkSolver.Design(model, targets, maxUtilization: 0.9).Channels
            .Zip(model.Channels,
                (designed, present) => designed.ServiceRate == present.ServiceRate ? (double?)null : designed.ServiceRate)];
    }

    private StationPlan Channel(int index, double? recommended, string usualFile, string peakFile)
    {
        var channel = _usual.Model.Channels[index];
        var station = _usual.Load.Scan.Stations[channel.Name];
        StationLoad At(NetworkLoad network, string file) => new()
        {
            Start = network.Load.StartUs is long atUs ? _policy.Estimation.TimeZone.At(atUs) : null,
            Utilization = network.Grown.Channels[index].Utilization,
            Observed = Doubts.Observed(
                network.Load.Scan.Stations.GetValueOrDefault(channel.Name)?.Delay ?? new(), station.Service, network.Load.Seconds),
            Predicted = new(network.Grown.Channels[index].MeanDelay, network.Today.Channels[index].MeanDelay),
            GrowthAtSaturation = network.Today.Channels[index].Utilization is > 0 and double load ? 1 / load : null,
            ModelFile = file,
        };
        var (atPeak, rate) = (At(_peak, peakFile), new RateAdvice(channel.ServiceRate, recommended));
        return new(At(_usual, usualFile), channel.Name, StationKind.Channel, atPeak, new ChannelAdvice(atPeak, _policy.Growth, rate))
        {
            Model = "network",
            ServiceRate = rate,
            Curves = _peak.Today.Channels[index].Utilization is > 0 and double load
                ? [Curve.Of("a visit", Enumerable.Range(1, CurvePoints).Select(step => 0.96 * step / CurvePoints)
                    .Select(busy => (busy / load, (double?)(1 / (channel.ServiceRate * (1 - busy))))))]
                : [],
            Warnings = Doubts.Of(
                Doubts.TooFew(station.Delay),
                Doubts.Overlap(station),
                Doubts.NotRandom(station.Arrivals),
                station.Delay.Count < Doubts.FewestVisits ? null : Doubts.NotExponential(station.Service.Cv),
                Doubts.Disagreement(station.Delay, _usual.Today.Channels[index].MeanDelay, isBusiest: false)),
        };
    }

    private FlowPlan? Subject(FlowPolicy own, IReadOnlyList<Route>? routes, HashSet<string> doubtful, bool hasCurves)
    {
        if (_usual.Of(own.Name, routes is null) is not { } usual)
        {
            return null;
        }

        var peak = _peak.Of(own.Name, routes is null);
        var average = usual.ToPlan();
        var crossed = routes
            ?? [.. _usual.Model.Groups.First(group => group.Name == own.Name).Flows.Join(
                _usual.Model.Flows, name => name, flow => flow.Name, (_, flow) => flow).SelectMany(flow => flow.Routes)];
        List<string> weak = [.. crossed.SelectMany(route => route.Channels).Where(doubtful.Contains).Distinct()];
        double longest = 1.2 * Math.Max(average.Observed.P99Seconds, usual.Today?.Percentile(0.99) ?? 0);
        Curve Shares(string name, Func<double, double?> within) =>
            Curve.Of(name, Enumerable.Range(0, CurvePoints + 1).Select(step => longest * step / CurvePoints)
                .Select(time => (time, within(time))));
        return new()
        {
            Name = own.Name,
            Observed = average.Observed,
            Predicted = average.Predicted,
            Bottleneck = average.Bottleneck,
            Busiest = peak == usual ? average : peak?.ToPlan(),
            TargetSeconds = own.TargetSeconds,
            TargetPercentile = own.Percentile,
            MeetsTarget = own.TargetSeconds is double target ? (peak ?? usual).Grown.Delay?.Percentile(own.Percentile) <= target : null,
            Warnings = Doubts.Of(
                usual.Seen.Count < Doubts.FewestVisits ? new TooFewMessages(usual.Seen.Count, Doubts.FewestVisits) : null,
                Doubts.Disagreement(usual.Seen, usual.Today?.Mean, isBusiest: false),
                weak.Count > 0 ? new DoubtfulChannels(weak) : null),
            Routes = [.. (routes ?? []).Select(route => new RoutePlan(route.Share, route.Channels))],
            Curves = !hasCurves ? [] :
            [
                Shares("observed", time => usual.Seen.ShareWithin(time)),
                Shares("predicted", time => usual.Today?.ProbabilityWithin(time)),
                .. _policy.Growth == 1 ? [] : new[] { Shares("with growth", time => usual.Grown.Delay?.ProbabilityWithin(time)) },
            ],
        };
    }
}

using PortPlanner.Estimation;
using PortPlanner.Estimation.Messages;
using PortPlanner.Estimation.Services;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;
using PortPlanner.Solvers;

namespace PortPlanner.Planner.Messages;

/// <summary>Plans every station that the visits and spans of a window show.</summary>
internal sealed class MessagePlanner
{
    private readonly PlanPolicy _policy;
    private readonly ModelFiles _files = new();

    public MessagePlanner(ITelemetry traces, Period window, PlanPolicy policy)
    {
        _policy = policy;
        Services = new(traces, window, policy.Estimation);
        Plan(new(period => traces.Visits(period), window, policy.Estimation, _ => policy.Estimation.SampleRate));
        Plan(new(period => Services.SingleServerVisits.Where(visit => period.Contains(visit.ArrivedUs)), window, policy.Estimation,
            name => Services.SampledShare(name) ?? 1));
        Warn("spans", Services.Faults.Spans,
            (Services.Faults.MissingParents, "have a parent that is not in the trace"),
            (Services.Faults.ParentLoops, "are their own ancestors"),
            (Services.Faults.Skewed, "start before their callers, so clocks differ"),
            (Services.Faults.Unfinished, "have no end, and are left out"));
    }

    public ServiceDemand Services { get; }

    public List<StationPlan> Stations { get; } = [];

    public List<FlowPlan> Flows { get; } = [];

    public List<FlowPlan> Groups { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<EstimatedModel> Models => _files.All;

    /// <summary>Of the last visit; null if there is none.</summary>
    public long? LastUs { get; private set; }

    /// <summary>Lists the services as stations too, once the port planner has sized them.</summary>
    public void AddWorkers(SwitchPlan pools)
    {
        foreach (var pool in pools.Classes.Where(each => Services.Services.ContainsKey(each.Name)))
        {
            var (seen, advice) = (Services.Services[pool.Name], pool.Recommended);
            StationLoad At(FormulaPlan formula) => new()
            {
                Utilization = formula.LoadErlangs / Math.Max(1, advice.Ports),
                Observed = Doubts.Observed(seen.Delay, seen.Hold, Math.Max(1, pools.Observed.Seconds) * seen.SampledShare),
                Predicted = new(seen.Hold.MeanSeconds + advice.MeanWaitSeconds,
                    _policy.Growth == 1 ? seen.Hold.MeanSeconds + advice.MeanWaitSeconds : null),
            };
            Stations.Add(new(At(pool.Average), pool.Name, StationKind.Workers, At(pool.Busiest))
            {
                Model = "replay",
                Workers = new(advice.Ports, seen.SampledShare, seen.Self.MeanSeconds,
                    seen.Queued.Count > 0 ? seen.Queued.MeanSeconds : null),
                Advice = advice.Reason,
                Warnings = pool.Warnings,
            });
        }
    }

    /// <summary>What the plan as a whole should say of the stations.</summary>
    public IEnumerable<string> Summary()
    {
        var own = Stations.FindAll(station => station.Kind != StationKind.Workers);
        (List<string> Names, string Text)[] notes =
        [
            ([.. own.Where(station => station.Busiest.Predicted.MeanDelaySeconds is null && station.Model is not null)
                .Select(station => station.Name)], "overloaded at the busiest load"),
            ([.. Flows.Concat(Groups).Where(flow => flow.MeetsTarget == false).Select(flow => flow.Name)],
                "the delay target is missed with today's channels"),
            ([.. own.Where(station => !station.Reliable).Select(station => station.Name)],
                "the advice is unreliable, for the reasons given with it"),
            ([.. _policy.Messages.Stations.Select(each => each.Name)
                .Where(pattern => !Stations.Exists(station => ClassRule.Fits(pattern, station.Name)))],
                "configured as a station, but not in the window's traces"),
        ];
        return notes.Where(note => note.Names.Count > 0).Select(note => $"{Words.List(note.Names)}: {note.Text}.").Concat(Warnings);
    }

    private void Plan(MessageDemand demand)
    {
        foreach (var station in demand.Stations.Where(station => station.Kind != StationKind.Channel)
            .InNaturalOrder(station => station.Name))
        {
            Try([station], demand, (average, busiest) => Stations.Add(station.Kind == StationKind.Batcher
                ? new BatcherPlanner(station.Name, average, busiest, _policy).Plan(_files)
                : new ProcessorPlanner(station.Name, _policy, _files).Plan(average, busiest)));
        }

        Try([.. demand.Stations.Where(station => station.Kind == StationKind.Channel).OrderByDescending(station => station.Delay.Count)],
            demand, (average, busiest) =>
        {
            var network = new NetworkPlanner(average, busiest, _policy, _files);
            Stations.AddRange(network.Channels);
            Flows.AddRange(network.Flows);
            Groups.AddRange(network.Groups);
        });
        LastUs = demand.Stations.Any() ? Math.Max(LastUs ?? 0, demand.LastUs) : LastUs;
        Warn("visits", demand.Stations.Sum(station => station.Delay.Count),
            (demand.Average.MissingParents, "have a parent that is not in the trace"),
            (demand.Average.SkewedVisits, "begin before their message's last one ends, so clocks may differ"));
    }

    /// <summary>A station that no model can express still gets its observed figures, and does not stop the others.</summary>
    private void Try(List<StationTally> stations, MessageDemand demand, Action<MessageLoad, MessageLoad> plan)
    {
        try
        {
            stations.Take(1).ToList().ForEach(station => plan(demand.AverageAt(station), demand.BusiestAt(station)));
        }
        catch (ModelException error)
        {
            Stations.AddRange(stations.Select(station =>
            {
                double seconds = demand.AverageAt(station).Seconds;
                var load = new StationLoad
                {
                    Utilization = _policy.Growth * station.Service.TotalSeconds / seconds,
                    Observed = Doubts.Observed(station.Delay, station.Service, seconds),
                    Predicted = new(null, null),
                };
                return new StationPlan(load, station.Name, station.Kind, load)
                {
                    Advice = "Nothing was predicted.",
                    Warnings = [$"Its trace gives no model that can be solved ({error.Message})."],
                };
            }));
        }
    }

    private void Warn(string what, long all, params (long Count, string Fault)[] faults) => Warnings.AddRange(
        faults.Where(each => each.Count > 0).Select(each => $"{Words.Count(each.Count)} of {Words.Count(all)} {what} {each.Fault}."));
}

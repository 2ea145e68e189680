using PortPlanner.Estimation.Messages;
using PortPlanner.Estimation.Requests;
using PortPlanner.Estimation.Requests.Holds;

namespace PortPlanner.Estimation.Services;

/// <summary>What the spans show of one service, besides its holds.</summary>
internal sealed class ServiceTally
{
    public DelayTally Delay { get; } = new();

    public Moments Hold { get; } = new();

    public Moments Self { get; } = new();

    /// <summary>From producer to consumer.</summary>
    public Moments Queued { get; } = new();

    /// <summary>The requests that its sampled ones stand for.</summary>
    public double Represented { get; set; }

    public double SampledShare => Represented > 0 ? Hold.Count / Represented : 1;
}

/// <summary>What the spans in a window show. Each service is a class of one switch, whose ports are its workers.</summary>
internal sealed class ServiceDemand
{
    public const string SwitchName = "services";

    private readonly Dictionary<string, ServiceTally> _services = [];

    public ServiceDemand(ITelemetry traces, Period window, EstimationOptions options)
    {
        var linkedEndsUs = traces.LinkedAcrossTraces(window).DistinctBy(span => (span.Trace, span.Id))
            .ToDictionary(span => (span.Trace, span.Id), span => (long?)span.EndUs);
        var hours = options.WithinServiceHours(new([window]));
        var pools = new SwitchLog(new(0, SwitchName, "spans", new() { RefusesWhenFull = false }, window.FromUs, window.ToUs), window);
        foreach (var tree in traces.Traces(window).Select(spans => new SpanTree(spans, Faults)))
        {
            double sampled = tree.SampledShare ?? options.SampleRate;
            foreach (var hold in tree.Holds(span => linkedEndsUs.GetValueOrDefault((span.LinkTrace, span.LinkSpan))))
            {
                if (ClassRule.Apply(options.ClassRules, SwitchName, hold.Entry.Service) is string service)
                {
                    Add(service, hold, hours.Contains(hold.Held.FromUs) ? sampled : null,
                        options.KindOf(service) is null or StationKind.Workers ? pools : null);
                }
            }
        }

        SingleServerVisits.Sort((one, other) => (one.ArrivedUs, one.FinishedUs).CompareTo((other.ArrivedUs, other.FinishedUs)));
        Pools = SwitchEstimator.Estimate(pools, options with { Gap = options.Gap ?? TimeSpan.FromMinutes(30) }) is { } demand
            ? demand with { Classes = [.. demand.Classes.Select(each => each with { SampledShare = SampledShare(each.Name) ?? 1 })] }
            : null;
    }

    public SpanFaults Faults { get; } = new();

    /// <summary>Null if no span is in the window.</summary>
    public SwitchDemand? Pools { get; }

    public IReadOnlyDictionary<string, ServiceTally> Services => _services;

    /// <summary>For the services that are configured as one server, by arrival. Their service time is their self time.</summary>
    public List<Visit> SingleServerVisits { get; } = [];

    public double? SampledShare(string service) => _services.GetValueOrDefault(service)?.SampledShare;

    private void Add(string service, ServiceHold hold, double? sampledShare, SwitchLog? pools)
    {
        // A consumer was wanted from when its message was sent, however long a full pool kept it waiting.
        long startUs = hold.Held.FromUs, arrivedUs = startUs - (hold.QueuedUs ?? 0);
        if (pools is not null)
        {
            var request = new Request(arrivedUs, 0, hold.Held.LengthUs, 0, 1, 0, 1, 0, RequestState.Completed, ByTerminal: false);
            pools.Add(pools.PileOf(service), request);
            if (LaterEnds.Outlasts(request, pools.Window))
            {
                pools.ConfirmEnd(pools.PileOf(service), request);
            }
        }
        else
        {
            SingleServerVisits.Add(
                new(arrivedUs, startUs, startUs + hold.SelfUs, $"{hold.Entry.Trace}/{hold.Entry.Id}", service, hold.Entry.Operation,
                    "", null, ""));
        }

        if (sampledShare is double share)
        {
            var tally = _services.GetValueOrDefault(service) ?? (_services[service] = new());
            tally.Represented += 1 / share;
            tally.Delay.Add(Micros.ToSeconds(hold.Held.ToUs - arrivedUs));
            tally.Hold.Add(Micros.ToSeconds(hold.Held.LengthUs));
            tally.Self.Add(Micros.ToSeconds(hold.SelfUs));
            if (hold.QueuedUs is long queuedUs)
            {
                tally.Queued.Add(Micros.ToSeconds(queuedUs));
            }
        }
    }
}

namespace PortPlanner.Estimation.Messages;

internal enum StationKind
{
    Processor,
    Channel,
    Batcher,

    /// <summary>A service seen in spans, which runs many requests at once.</summary>
    Workers,
}

/// <summary>What one station's visits, given by arrival, show.</summary>
internal sealed class StationTally(string name, StationKind kind, long busiestLengthUs)
{
    // Past this, a column of ids has been taken for the type or phase.
    private const int MostPhases = 200;

    private readonly Dictionary<(string, string, int?), PhaseTally> _phases = [];

    // Service is looked at in the order of its starts, which is settled for those before the latest arrival.
    private readonly PriorityQueue<Served, (long StartedUs, long FinishedUs)> _unstarted = new();
    private readonly List<Served> _inService = [];

    public string Name => name;

    public StationKind Kind => kind;

    public DelayTally Delay { get; } = new();

    public Moments Service { get; } = new();

    /// <summary>Of the visits that come from outside the station.</summary>
    public ArrivalPattern Arrivals { get; } = new(busiestLengthUs);

    public TransferTally? Transfers { get; } = kind == StationKind.Batcher ? new() : null;

    public IEnumerable<PhaseTally> Phases => _phases.Values.Where(phase => phase.Delay.Count > 0);

    /// <summary>Visits that began while another was in service, and did not plainly interrupt it.</summary>
    public long Overlaps { get; private set; }

    public long Interruptions { get; private set; }

    /// <summary>The least lead in priority with which an arrival interrupted a service.</summary>
    public int? PreemptionDistance { get; private set; }

    public PhaseTally PhaseOf(Visit visit)
    {
        var key = (visit.Type, visit.Phase, visit.Priority);
        key = _phases.Count < MostPhases || _phases.ContainsKey(key) ? key : ("(other)", "", null);
        return _phases.GetValueOrDefault(key) ?? (_phases[key] = new(_phases.Count, key.Type, key.Phase, key.Priority));
    }

    public void Add(Visit visit, PhaseTally phase, bool isFromOutside)
    {
        Delay.Add(Micros.ToSeconds(visit.FinishedUs - visit.ArrivedUs));
        phase.Delay.Add(Micros.ToSeconds(visit.FinishedUs - visit.ArrivedUs));
        if (isFromOutside)
        {
            Arrivals.Add(visit.ArrivedUs);
            phase.ArriveFromOutside(visit.ArrivedUs);
        }

        StartBefore(visit.ArrivedUs);
        _unstarted.Enqueue(new(visit, phase), (visit.StartedUs, visit.FinishedUs));
    }

    public void Finish()
    {
        StartBefore(long.MaxValue);
        EndBy(long.MaxValue);
        Transfers?.Finish();
    }

    private void StartBefore(long timeUs)
    {
        while (_unstarted.TryPeek(out var next, out var order) && order.StartedUs < timeUs)
        {
            _unstarted.Dequeue();
            Transfers?.Add(next.Visit);
            EndBy(order.StartedUs);
            if (_inService is [.., var under])
            {
                Overlap(under, next.Visit);
            }

            _inService.Add(next);
        }
    }

    private void Overlap(Served under, Visit visit)
    {
        if (visit.Priority - under.Visit.Priority is > 0 and int lead && visit.FinishedUs <= under.Visit.FinishedUs)
        {
            // The station went straight from that service to this one, unless it was already interrupted.
            bool interrupts = visit.StartedUs > under.ResumedUs;
            Interruptions += interrupts ? 1 : 0;
            PreemptionDistance = interrupts && visit.StartedUs - visit.ArrivedUs <= (visit.FinishedUs - visit.StartedUs) / 10
                ? Math.Min(lead, PreemptionDistance ?? lead)
                : PreemptionDistance;
            (under.PausedUs, under.ResumedUs) = (under.PausedUs + visit.FinishedUs - visit.StartedUs, visit.FinishedUs);
            return;
        }

        // Two clocks stamp the end of one service and the start of the next, so a sliver in common is none.
        Overlaps += under.Visit.FinishedUs - visit.StartedUs > (under.Visit.FinishedUs - under.Visit.StartedUs) / 50 ? 1 : 0;
        End(under);
    }

    private void EndBy(long timeUs)
    {
        while (_inService is [.., var top] && top.Visit.FinishedUs <= timeUs)
        {
            End(top);
        }
    }

    private void End(Served top)
    {
        _inService.RemoveAt(_inService.Count - 1);
        double seconds = Micros.ToSeconds(Math.Max(0, top.Visit.FinishedUs - top.Visit.StartedUs - top.PausedUs));
        Service.Add(seconds);
        top.Phase.Service.Add(seconds);
    }

    private sealed record Served(Visit Visit, PhaseTally Phase)
    {
        public long PausedUs { get; set; }

        public long ResumedUs { get; set; } = -1;
    }
}

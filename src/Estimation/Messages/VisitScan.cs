using PortPlanner.Estimation.Periods;

namespace PortPlanner.Estimation.Messages;

/// <summary>
/// One pass over visits in order of arrival. It follows each message while it is live, so memory does not grow with the trace.
/// </summary>
/// <param name="options">They say what each station is.</param>
/// <param name="counts">Whether a visit to a station at a time is in the period that is being measured.</param>
internal sealed class VisitScan(EstimationOptions options, Func<StationTally, long, bool> counts)
{
    private const long LiveUs = 5 * Micros.Minute;
    private const int MostLive = 100_000, MostSteps = 256, MostHops = 1000, MostFlows = 10_000;

    private readonly Dictionary<string, StationTally> _stations = [];
    private readonly Dictionary<string, FlowTally> _flows = [];
    private readonly Dictionary<string, Journey> _live = [];
    private readonly PriorityQueue<string, long> _byEnd = new();

    public IReadOnlyDictionary<string, StationTally> Stations => _stations;

    public IReadOnlyDictionary<string, FlowTally> Flows => _flows;

    /// <summary>The configured groups, and under the empty name all messages.</summary>
    public Dictionary<string, DelayTally> Groups { get; } = options.Groups.Keys.Append("")
        .ToDictionary(name => name, _ => new DelayTally());

    /// <summary>Of the visits to all channels together.</summary>
    public ArrivalPattern ChannelArrivals { get; } = new((long)options.BusiestLength.TotalMicroseconds);

    public long MissingParents { get; private set; }

    /// <summary>Visits that began before their message had left the channel before.</summary>
    public long SkewedVisits { get; private set; }

    public VisitScan Run(IEnumerable<Visit> visits, LogCoverage? coverage = null)
    {
        foreach (var visit in visits)
        {
            coverage?.Mark(visit.ArrivedUs);
            Retire(visit.ArrivedUs);
            Add(visit);
        }

        Retire(long.MaxValue);
        _stations.Values.ToList().ForEach(station => station.Finish());
        return this;
    }

    private void Add(Visit visit)
    {
        var station = _stations.GetValueOrDefault(visit.Station)
            ?? (_stations[visit.Station] =
                new(visit.Station, options.KindOf(visit.Station) ?? StationKind.Processor, (long)options.BusiestLength.TotalMicroseconds));
        var step = new Step(station, station.PhaseOf(visit), visit.StartedUs, visit.FinishedUs, counts(station, visit.ArrivedUs));
        var parent = _live.GetValueOrDefault(visit.Parent);
        if (!_live.TryGetValue(visit.Message, out var journey))
        {
            _live[visit.Message] = journey = new(visit.Type);
            _byEnd.Enqueue(visit.Message, visit.FinishedUs);
            MissingParents += step.IsCounted && visit.Parent != "" && visit.Parent != visit.Message && parent is null ? 1 : 0;
        }

        var cause = journey.Cause(station, visit.ArrivedUs) ?? parent?.Cause(station, visit.ArrivedUs);
        (cause?.Successors ?? (cause?.Successors = []))?.Add(step);
        if (step.IsCounted)
        {
            station.Add(visit, step.Phase, isFromOutside: cause is null);
        }

        if (station.Kind == StationKind.Channel)
        {
            Hop(journey, visit, step);
        }

        journey.Steps.Add(step);
        journey.EndUs = Math.Max(journey.EndUs, visit.FinishedUs);
        journey.EndSteps(journey.Steps.Count > MostSteps ? MostSteps / 2 : 0);
    }

    private void Hop(Journey journey, Visit visit, Step step)
    {
        if (step.IsCounted)
        {
            ChannelArrivals.Add(visit.ArrivedUs);
            SkewedVisits += journey.Channels is not null && visit.ArrivedUs < journey.EndUs ? 1 : 0;
        }

        journey.IsCounted = journey.Channels is null ? step.IsCounted : journey.IsCounted;
        (journey.Channels ??= []).AddRange(journey.Channels.Count < MostHops ? [visit.Station] : []);
        journey.ChannelUs += visit.FinishedUs - visit.ArrivedUs;
    }

    private void Retire(long nowUs)
    {
        while (_byEnd.TryPeek(out string? message, out long endUs) && endUs < nowUs - (_live.Count > MostLive ? 0 : LiveUs))
        {
            _byEnd.Dequeue();
            var journey = _live[message];
            if (journey.EndUs > endUs)
            {
                _byEnd.Enqueue(message, journey.EndUs);
                continue;
            }

            _live.Remove(message);
            journey.EndSteps(journey.Steps.Count);
            if (journey is { IsCounted: true, Channels: { } channels })
            {
                string name = journey.Type != "" ? journey.Type : channels.Count == 1 ? channels[0] : $"{channels[0]} to {channels[^1]}";
                name = _flows.Count < MostFlows || _flows.ContainsKey(name) ? name : "(other)";
                (_flows.GetValueOrDefault(name) ?? (_flows[name] = new(name))).Add(channels, Micros.ToSeconds(journey.ChannelUs));
                foreach (var (group, delay) in Groups.Where(
                    group => group.Key == "" || options.Groups[group.Key].Any(pattern => ClassRule.Fits(pattern, name))))
                {
                    delay.Add(Micros.ToSeconds(journey.ChannelUs));
                }
            }
        }
    }

    private sealed record Step(StationTally Station, PhaseTally Phase, long StartedUs, long FinishedUs, bool IsCounted)
    {
        public List<Step>? Successors { get; set; }
    }

    private sealed class Journey(string type)
    {
        public string Type => type;

        public List<Step> Steps { get; } = new(1);

        public long EndUs { get; set; }

        public List<string>? Channels { get; set; }

        public long ChannelUs { get; set; }

        public bool IsCounted { get; set; }

        /// <summary>The visit to the same station whose end this arrival follows from: within a tenth of a service.</summary>
        public Step? Cause(StationTally station, long arrivedUs) => Steps.Count == 0 ? null : Steps
            .Where(step => step.Station == station
                && Math.Abs(arrivedUs - step.FinishedUs) <= 1
                    + (Math.Max(station.Service.MeanSeconds * Micros.Second, step.FinishedUs - step.StartedUs) / 10))
            .MinBy(step => Math.Abs(arrivedUs - step.FinishedUs));

        public void EndSteps(int count)
        {
            foreach (var step in Steps.Take(count).Where(step => step.IsCounted))
            {
                step.Phase.End([.. step.Successors?.OrderBy(next => next.StartedUs).Select(next => next.Phase)
                    ?? Enumerable.Empty<PhaseTally>()]);
            }

            Steps.RemoveRange(0, count);
        }
    }
}

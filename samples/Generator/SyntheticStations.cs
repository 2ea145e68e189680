namespace PortPlanner.Samples;

/// <summary>One step of a message: an exponential service at a station, unless it is fixed.</summary>
internal sealed record SyntheticStep(string Station, double MeanSeconds, string Phase = "", int? Priority = null)
{
    public bool IsFixed { get; init; }

    /// <summary>The share of messages that take this step; the others skip it.</summary>
    public double Share { get; init; } = 1;
}

/// <summary>Messages that arrive at random and take some steps in turn.</summary>
internal sealed record SyntheticFlow(string Type, double PerSecond, params SyntheticStep[] Steps);

/// <summary>
/// Single servers that take the highest priority first, without interrupting, simulated event by event. It shares no code with
/// the product, so tests can use it as a check.
/// </summary>
internal sealed class SyntheticStations(IReadOnlyList<SyntheticFlow> flows, int seed)
{
    private readonly Random _random = new(seed);
    private readonly PriorityQueue<Action, double> _agenda = new();
    private readonly Dictionary<string, PriorityQueue<Action, (int, long)>> _queues = [];
    private readonly HashSet<string> _busy = [];
    private readonly List<SyntheticVisit> _log = [];
    private long _messages, _arrivals;
    private double _now;

    public IReadOnlyList<SyntheticVisit> Run(double seconds)
    {
        foreach (var flow in flows)
        {
            Await(flow, seconds);
        }

        while (_agenda.TryDequeue(out var next, out _now))
        {
            next();
        }

        return _log;
    }

    private void Await(SyntheticFlow flow, double untilSeconds)
    {
        double at = _now + Exponential(1 / flow.PerSecond);
        if (at < untilSeconds)
        {
            _agenda.Enqueue(Arrive, at);
        }

        void Arrive()
        {
            Take($"m{++_messages}", flow.Type, [.. flow.Steps.Where(step => _random.NextDouble() < step.Share)]);
            Await(flow, untilSeconds);
        }
    }

    private void Take(string message, string type, SyntheticStep[] steps)
    {
        if (steps is not [var step, .. var rest])
        {
            return;
        }

        double arrived = _now;
        var queue = _queues.GetValueOrDefault(step.Station) ?? (_queues[step.Station] = new());
        queue.Enqueue(Start, (-(step.Priority ?? 0), _arrivals++));
        ServeNext(step.Station);

        void Start()
        {
            double finished = _now + (step.IsFixed ? step.MeanSeconds : Exponential(step.MeanSeconds));
            _log.Add(new(message, step.Station, arrived, _now, finished) { Type = type, Phase = step.Phase, Priority = step.Priority });
            _agenda.Enqueue(Finish, finished);
        }

        // The message's next step queues before the server chooses again.
        void Finish()
        {
            Take(message, type, rest);
            _busy.Remove(step.Station);
            ServeNext(step.Station);
        }
    }

    private void ServeNext(string station)
    {
        if (_queues[station].Count > 0 && _busy.Add(station))
        {
            _queues[station].Dequeue()();
        }
    }

    private double Exponential(double mean) => -mean * Math.Log(1 - _random.NextDouble());
}

namespace PortPlanner.Samples;

/// <summary>A class that idle terminals ask for at random, and hold for an exponential time.</summary>
internal sealed record SyntheticClass(string Name, int Ports, double RequestsPerIdleHour, double MeanHoldMinutes)
{
    /// <summary>Null if requests wait for as long as it takes.</summary>
    public double? MeanPatienceMinutes { get; init; }

    /// <summary>The terminals that use it, by number; null for all.</summary>
    public Range? Terminals { get; init; }
}

internal sealed record SyntheticEvent(DateTime Time, string Event, string Terminal, string Class);

/// <summary>A port contender, simulated event by event. It shares no code with the product, so tests can use it as a check.</summary>
internal sealed class SyntheticSwitch(int terminals, IReadOnlyList<SyntheticClass> classes, int seed)
{
    private readonly Random _random = new(seed);
    private readonly PriorityQueue<Action, DateTime> _agenda = new();
    private readonly List<SyntheticEvent> _log = [];
    private readonly Dictionary<SyntheticClass, int> _inUse = classes.ToDictionary(each => each, _ => 0);
    private readonly Dictionary<SyntheticClass, List<Caller>> _queues = classes.ToDictionary(
        each => each, _ => new List<Caller>());
    private DateTime _now;

    /// <summary>The share, from 0 to 1, of the full request rate at a time.</summary>
    public Func<DateTime, double> Activity { get; init; } = _ => 1;

    public IReadOnlyList<SyntheticEvent> Run(DateTime from, DateTime to)
    {
        _now = from;
        for (int terminal = 0; terminal < terminals; terminal++)
        {
            Idle(terminal);
        }

        while (_agenda.TryDequeue(out var next, out _now) && _now < to)
        {
            next();
        }

        return _log;
    }

    private void Idle(int terminal)
    {
        // Each class that the terminal uses runs its own clock, and the first to ring wins.
        var (wanted, minutes) = classes
            .Where(each => each.Terminals is not Range range || (terminal >= range.Start.Value && terminal < range.End.Value))
            .Select(each => (Class: each, Minutes: Exponential(60 / each.RequestsPerIdleHour)))
            .MinBy(each => each.Minutes);
        After(minutes, () =>
        {
            if (_random.NextDouble() < Activity(_now))
            {
                Request(new(terminal, wanted));
            }
            else
            {
                Idle(terminal);
            }
        });
    }

    private void Request(Caller caller)
    {
        if (_inUse[caller.Class] < caller.Class.Ports)
        {
            Connect(caller);
            return;
        }

        Log("queue", caller);
        _queues[caller.Class].Add(caller);
        if (caller.Class.MeanPatienceMinutes is double patience)
        {
            After(Exponential(patience), () =>
            {
                if (_queues[caller.Class].Remove(caller))
                {
                    Log("abandon", caller);
                    Idle(caller.Terminal);
                }
            });
        }
    }

    private void Connect(Caller caller)
    {
        Log("connect", caller);
        _inUse[caller.Class]++;
        After(Exponential(caller.Class.MeanHoldMinutes), () =>
        {
            Log("disconnect", caller);
            _inUse[caller.Class]--;
            Idle(caller.Terminal);
            if (_queues[caller.Class] is [var next, ..] queue)
            {
                queue.RemoveAt(0);
                Connect(next);
            }
        });
    }

    private double Exponential(double mean) => -mean * Math.Log(1 - _random.NextDouble());

    private void After(double minutes, Action action) => _agenda.Enqueue(action, _now.AddMinutes(minutes));

    private void Log(string what, Caller caller) => _log.Add(new(_now, what, $"t{caller.Terminal + 1}", caller.Class.Name));

    // A class, not a record: two requests from one terminal must not be equal.
    private sealed class Caller(int terminal, SyntheticClass wanted)
    {
        public int Terminal => terminal;

        public SyntheticClass Class => wanted;
    }
}

using System.Collections;

namespace PortPlanner.Estimation.Requests;

/// <summary>The terminals that use a class.</summary>
internal sealed record Population
{
    public int Terminals { get; init; }

    /// <summary>Each terminal counted by its share of connect time in this class, rounded up.</summary>
    public int ByTime { get; init; }

    /// <summary>Each terminal counted by its share of connects to this class, rounded up.</summary>
    public int ByConnects { get; init; }

    /// <summary>Whether every request names its terminal.</summary>
    public bool IsIdentified { get; init; }

    /// <summary>Whether some terminal held more than one of the class's ports at once.</summary>
    public bool HoldsSeveral { get; init; }
}

/// <summary>How much each terminal used a whole switch.</summary>
internal sealed class TerminalUse
{
    private readonly (int Requests, int Connects, double HeldUs)[] _use;

    /// <param name="numbers">One more than the highest terminal. The number 0 is for those that are not identified.</param>
    /// <param name="classes">The requests of each.</param>
    public TerminalUse(int numbers, IEnumerable<ArraySegment<Request>> classes)
    {
        _use = new (int, int, double)[numbers];
        foreach (var requests in classes)
        {
            foreach (ref readonly var request in requests.AsSpan())
            {
                ref var use = ref _use[request.TerminalId];
                Count += use.Requests == 0 && request.TerminalId != 0 ? 1 : 0;
                use = (use.Requests + 1, use.Connects + (request.IsConnected ? 1 : 0), use.HeldUs + request.HoldUs);
            }
        }
    }

    public int Count { get; }

    public int Numbers => _use.Length;

    /// <summary>The paper's reapportionments: a terminal on one class cannot be asking for another.</summary>
    public Population PopulationOf(ReadOnlySpan<Request> requests)
    {
        var seen = new BitArray(_use.Length);
        double byTime = 0, byConnects = 0;
        int terminals = 0;
        foreach (ref readonly var request in requests)
        {
            terminals += request.TerminalId == 0 || seen[request.TerminalId] ? 0 : 1;
            seen[request.TerminalId] = true;
            if (request.TerminalId != 0)
            {
                // Each request is a part of its terminal. One that never connected is shared out by its requests.
                var all = _use[request.TerminalId];
                double share = all.Connects == 0 ? 1.0 / all.Requests : request.IsConnected ? 1.0 / all.Connects : 0;
                byConnects += share;
                byTime += all.HeldUs > 0 ? request.HoldUs / all.HeldUs : share;
            }
        }

        // Three thirds must not round up to 2.
        int RoundUp(double share) => Math.Min(terminals, (int)Math.Ceiling(share * (1 - 1e-9)));
        return new()
        {
            Terminals = terminals,
            ByTime = RoundUp(byTime),
            ByConnects = RoundUp(byConnects),
            IsIdentified = requests.Length > 0 && !seen[0],
        };
    }
}

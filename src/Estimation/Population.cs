using System.Runtime.InteropServices;
using PortPlanner.Ingest.Store;

namespace PortPlanner.Estimation;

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

/// <summary>How much each terminal used a class, or a whole switch.</summary>
internal sealed class TerminalUse
{
    private readonly Dictionary<int, (int Requests, int Connects, double HeldUs)> _use = [];

    public int Count => _use.Count;

    public static TerminalUse Of(IEnumerable<Request> requests)
    {
        var all = new TerminalUse();
        foreach (var request in requests.Where(each => each.TerminalId != 0))
        {
            ref var use = ref CollectionsMarshal.GetValueRefOrAddDefault(all._use, request.TerminalId, out _);
            use = (use.Requests + 1, use.Connects + (request.IsConnected ? 1 : 0), use.HeldUs + request.HoldUs);
        }

        return all;
    }

    /// <summary>The paper's reapportionments: a terminal on one class cannot be asking for another.</summary>
    public Population ShareOf(TerminalUse wholeSwitch)
    {
        double byTime = 0, byConnects = 0;
        foreach (var (terminal, here) in _use)
        {
            // A terminal that never connected is shared out by its requests.
            var everywhere = wholeSwitch._use[terminal];
            double share = everywhere.Connects > 0
                ? (double)here.Connects / everywhere.Connects
                : (double)here.Requests / everywhere.Requests;
            byConnects += share;
            byTime += everywhere.HeldUs > 0 ? here.HeldUs / everywhere.HeldUs : share;
        }

        // Three thirds must not round up to 2.
        static int RoundUp(double terminals) => (int)Math.Ceiling(terminals * (1 - 1e-10));
        return new() { Terminals = Count, ByTime = RoundUp(byTime), ByConnects = RoundUp(byConnects) };
    }
}

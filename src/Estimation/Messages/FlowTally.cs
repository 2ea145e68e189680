using System.Runtime.InteropServices;

namespace PortPlanner.Estimation.Messages;

/// <summary>The messages of one type, or between two ends, on their way over the channels.</summary>
internal sealed class FlowTally(string name)
{
    private const int MostRoutes = 1000;

    private readonly Dictionary<string, (string[] Channels, long Messages)> _routes = [];

    public string Name => name;

    /// <summary>The sum of a message's delays at its channels.</summary>
    public DelayTally Delay { get; } = new();

    /// <summary>The most used first.</summary>
    public IEnumerable<(string[] Channels, long Messages)> Routes => _routes.Values.OrderByDescending(route => route.Messages);

    public void Add(List<string> channels, double seconds)
    {
        Delay.Add(seconds);
        string key = string.Join('\n', channels);
        if (_routes.Count < MostRoutes || _routes.ContainsKey(key))
        {
            ref var route = ref CollectionsMarshal.GetValueRefOrAddDefault(_routes, key, out bool isKnown);
            route = (isKnown ? route.Channels : [.. channels], route.Messages + 1);
        }
    }
}

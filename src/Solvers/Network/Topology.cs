namespace PortPlanner.Solvers.Network;

/// <summary>A network as nodes, links and a traffic matrix, to be routed by shortest paths.</summary>
public sealed record Topology
{
    private const int MostNodes = 400;

    /// <summary>The names of the nodes, up to 400.</summary>
    public required IReadOnlyList<string> Nodes { get; init; }

    /// <summary>The links between them.</summary>
    public required IReadOnlyList<Link> Links { get; init; }

    /// <summary>Messages per unit of time from each node (the row) to each other (the column).</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Traffic { get; init; }

    /// <summary>
    /// The model with a channel <c>a&gt;b</c> for each direction of a link and a flow <c>atob</c> for each pair with traffic.
    /// Of equally short paths, the one found first is taken, searching nodes and links in the order listed.
    /// </summary>
    /// <exception cref="ModelException">A field has no meaning, or some traffic has no path.</exception>
    public NetworkModel ToModel()
    {
        var nodes = Require.Named(Nodes, name => name, "nodes", MostNodes);
        List<Hop> hops = [];
        HashSet<string> names = [];
        Require.Each(Links, "links", NetworkModel.MostItems / 2, (link, field) =>
        {
            Require.Known(link.From, nodes, $"{field}.from", "node");
            Require.Known(link.To, nodes, $"{field}.to", "node");
            Require.Positive(link.ServiceRate, $"{field}.serviceRate");
            Require.Positive(link.Length, $"{field}.length");
            Require.Positive(link.Cost, $"{field}.cost");
            Require.That(link.From != link.To, $"{field}.to", "must be another node");
            foreach (var (from, to) in new[] { (link.From, link.To), (link.To, link.From) }.Take(link.OneWay ? 1 : 2))
            {
                Require.That(names.Add($"{from}>{to}"), field, $"gives the channel {from}>{to} again; a link goes both ways unless oneWay");
                hops.Add(new(nodes[from], nodes[to], link.Length,
                    new() { Name = $"{from}>{to}", ServiceRate = link.ServiceRate, Cost = link.Cost }));
            }
        });
        Require.That(Traffic?.Count == Nodes.Count && Traffic.All(row => row?.Count == Nodes.Count), "traffic",
            $"must have {Nodes.Count} rows of {Nodes.Count} rates, one for each node");
        var leaving = hops.ToLookup(hop => hop.From);
        List<Flow> flows = [.. Enumerable.Range(0, Nodes.Count).SelectMany(source => FlowsFrom(source, leaving))];
        Require.That(flows.Count > 0, "traffic", "has no rate above 0");
        return new() { Channels = hops.ConvertAll(hop => hop.Channel), Flows = flows };
    }

    private IEnumerable<Flow> FlowsFrom(int source, ILookup<int, Hop> leaving)
    {
        var lastHops = ShortestPaths(source, leaving);
        foreach (var (target, rate) in Traffic[source].Index().Where(each => each.Item != 0))
        {
            string field = $"traffic[{source}][{target}]";
            Require.NotNegative(rate, field);
            Require.That(target != source, field, "must be 0: a node's traffic to itself uses no channel");
            Require.That(lastHops[target] is not null, field, $"there is no path from \"{Nodes[source]}\" to \"{Nodes[target]}\"");
            Stack<string> path = [];
            for (var hop = lastHops[target]; hop is not null; hop = lastHops[hop.From])
            {
                path.Push(hop.Channel.Name);
            }

            yield return new()
            {
                Name = $"{Nodes[source]}to{Nodes[target]}",
                ArrivalRate = rate,
                Routes = [new() { Channels = [.. path] }]
            };
        }
    }

    /// <summary>Dijkstra's algorithm: for each node, the last hop of the shortest path to it.</summary>
    private Hop?[] ShortestPaths(int source, ILookup<int, Hop> leaving)
    {
        var lastHops = new Hop?[Nodes.Count];
        double[] distances = [.. Nodes.Select((_, node) => node == source ? 0 : double.PositiveInfinity)];
        var frontier = new PriorityQueue<int, (double Distance, int Node)>([(source, (0, source))]);
        while (frontier.TryDequeue(out int node, out var reached))
        {
            foreach (var hop in reached.Distance > distances[node] ? [] : leaving[node])
            {
                if (reached.Distance + hop.Length < distances[hop.To])
                {
                    (distances[hop.To], lastHops[hop.To]) = (reached.Distance + hop.Length, hop);
                    frontier.Enqueue(hop.To, (distances[hop.To], hop.To));
                }
            }
        }

        return lastHops;
    }

    private sealed record Hop(int From, int To, double Length, Channel Channel);
}

/// <summary>A connection between two nodes: a channel each way, unless it is one-way.</summary>
public sealed record Link
{
    /// <summary>One node.</summary>
    public required string From { get; init; }

    /// <summary>The other.</summary>
    public required string To { get; init; }

    /// <summary>The messages that it can send per unit of time, in each direction.</summary>
    public required double ServiceRate { get; init; }

    /// <summary>What it adds to a path's length.</summary>
    public double Length { get; init; } = 1;

    /// <summary>The price of one unit of service rate in one direction.</summary>
    public double Cost { get; init; } = 1;

    /// <summary>Whether it has only the channel from <see cref="From"/> to <see cref="To"/>.</summary>
    public bool OneWay { get; init; }
}

using PortPlanner.Estimation.Periods;

namespace PortPlanner.Estimation.Services;

/// <summary>What is wrong with some spans. None of it stops a plan.</summary>
internal sealed class SpanFaults
{
    public long Spans { get; set; }

    public long MissingParents { get; set; }

    public long ParentLoops { get; set; }

    /// <summary>Spans that start before their parent in another service does.</summary>
    public long Skewed { get; set; }

    public long Unfinished { get; set; }
}

/// <summary>A stretch for which one request kept a worker of a service.</summary>
/// <param name="Entry">The span by which the request came in.</param>
/// <param name="Held">The stretch.</param>
/// <param name="SelfUs">The part of it not spent on calls to other services.</param>
/// <param name="QueuedUs">How long after its producer's end a consumer began; null for any other span.</param>
internal sealed record ServiceHold(Span Entry, Period Held, long SelfUs, long? QueuedUs);

/// <summary>The spans of one trace, joined up as far as they can be.</summary>
internal sealed class SpanTree
{
    private readonly List<Node> _nodes;
    private readonly ILookup<string, Node> _byId;

    /// <param name="spans">By start.</param>
    /// <param name="faults">Where to count what is wrong.</param>
    public SpanTree(List<Span> spans, SpanFaults faults)
    {
        // Zipkin's fragments of one span share its id, and so do the client and the server of one call.
        _nodes = [.. spans.GroupBy(span => (span.Id, span.Service, IsServer: span.Kind == SpanKind.Server))
            .Select(parts => new Node(Merged([.. parts])))];
        _byId = _nodes.ToLookup(node => node.Span.Id);
        _nodes.ForEach(node => node.Parent = ParentOf(node.Span));
        faults.Spans += _nodes.Count;
        faults.Unfinished += _nodes.Count(node => node.Span.DurationUs is null);
        faults.MissingParents += _nodes.Count(node => node.Parent is null && node.Span.Parent != "");
        faults.ParentLoops += BreakLoops();
        faults.Skewed += _nodes.Count(
            node => node.Parent?.Span is { } parent && parent.Service != node.Span.Service && node.Span.StartUs < parent.StartUs);
    }

    /// <summary>As the first span that states it has it.</summary>
    public double? SampledShare => _nodes.Select(node => node.Span.SampledShare).FirstOrDefault(share => share is not null);

    /// <param name="linkedEndUs">The end of a span in another trace.</param>
    public IEnumerable<ServiceHold> Holds(Func<Span, long?> linkedEndUs)
    {
        FindEntries();
        var calls = _nodes.Select(CallOut).OfType<(Node Entry, Period Period)>().ToLookup(call => call.Entry, call => call.Period);
        foreach (var request in _nodes.Where(node => node.Span.DurationUs is not null).GroupBy(node => node.Entry))
        {
            // A consumer's own span may be only the poll, with the work in later children. A zero length still took a worker.
            var entry = request.Key.Span;
            var elsewhere = new PeriodSet(calls[request.Key]);
            var sent = request.Key.Parent?.Span is { Kind: SpanKind.Producer } producer ? producer.EndUs
                : entry.LinkTrace == entry.Trace ? _byId[entry.LinkSpan].FirstOrDefault()?.Span.EndUs : linkedEndUs(entry);
            foreach (var (index, held) in new PeriodSet(
                request.Select(node => new Period(node.Span.StartUs, Math.Max(node.Span.EndUs, node.Span.StartUs + 1)))).Periods.Index())
            {
                long? queuedUs = index == 0 && entry.Kind == SpanKind.Consumer && sent is long sentUs
                    ? Math.Max(0, held.FromUs - sentUs)
                    : null;
                yield return new(entry, held, held.LengthUs - elsewhere.OverlapUs(held.FromUs, held.ToUs), queuedUs);
            }
        }
    }

    private static Span Merged(Span[] parts) => parts.Length == 1 ? parts[0] : parts[0] with
    {
        DurationUs = parts.Max(part => part.StartUs + part.DurationUs) - parts[0].StartUs,
        Kind = parts.Max(part => part.Kind),
        Parent = parts.Select(part => part.Parent).FirstOrDefault(parent => parent != "", ""),
    };

    /// <summary>The time that a span keeps its request waiting on another service, by the caller's own clock where it can.</summary>
    private static (Node Entry, Period Period)? CallOut(Node node) => node switch
    {
        { Span.Kind: SpanKind.Client } when node.Entry != node => (node.Entry, new(node.Span.StartUs, node.Span.EndUs)),
        { Parent: { Span.Kind: not (SpanKind.Client or SpanKind.Producer) } caller } when caller.Span.Service != node.Span.Service =>
            (caller.Entry, caller.Entry == caller ? new(node.Span.StartUs, node.Span.EndUs) : new(caller.Span.StartUs, caller.Span.EndUs)),
        _ => null,
    };

    private Node? ParentOf(Span span) =>
        (span.Kind == SpanKind.Server ? _byId[span.Id].FirstOrDefault(other => other.Span.Kind == SpanKind.Client) : null)
        ?? _byId[span.Parent].OrderByDescending(other => other.Span.Service == span.Service)
            .ThenByDescending(other => other.Span.Kind == SpanKind.Server).FirstOrDefault();

    private int BreakLoops()
    {
        int loops = 0;
        foreach (var start in _nodes)
        {
            var node = start;
            for (; node is { ReachedFrom: null }; node = node.Parent)
            {
                node.ReachedFrom = start;
            }

            if (node is { Parent: not null } && node.ReachedFrom == start)
            {
                (node.Parent, loops) = (null, loops + 1);
            }
        }

        return loops;
    }

    /// <summary>Gives each span the outermost one of its service that it works for.</summary>
    private void FindEntries()
    {
        var children = _nodes.ToLookup(node => node.Parent);
        Dictionary<string, Node> widest = [];
        static bool ComesIn(Node node) => node.Span.Kind is SpanKind.Server or SpanKind.Consumer
            && node.Parent?.Span.Kind is not (SpanKind.Server or SpanKind.Internal or SpanKind.Consumer);
        static bool IsInner(Node node) => node.Parent?.Span.Service == node.Span.Service && !ComesIn(node);
        foreach (var top in _nodes.Where(node => !IsInner(node)).OrderBy(node => (node.Span.StartUs, -node.Span.EndUs)))
        {
            // A span whose parent is lost belongs to the request of its own service that it lies within.
            var outer = widest.GetValueOrDefault(top.Span.Service);
            bool isWithin = top.Span.EndUs <= outer?.Span.EndUs;
            var entry = outer is not null && isWithin && top.Parent is null && !ComesIn(top) ? outer : top;
            widest[top.Span.Service] = outer is not null && isWithin ? outer : top;
            for (var pending = new Stack<Node>([top]); pending.TryPop(out var node);)
            {
                node.Entry = entry;
                children[node].Where(IsInner).ToList().ForEach(pending.Push);
            }
        }
    }

    private sealed class Node
    {
        public Node(Span span) => (Span, Entry) = (span, this);

        public Span Span { get; }

        public Node? Parent { get; set; }

        public Node? ReachedFrom { get; set; }

        public Node Entry { get; set; }
    }
}

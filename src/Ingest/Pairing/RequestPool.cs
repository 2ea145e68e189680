using PortPlanner.Ingest.Store;

namespace PortPlanner.Ingest.Pairing;

/// <summary>Unsettled requests of one kind, oldest first, that can be found by id, terminal, port or class.</summary>
internal sealed class RequestPool
{
    public const int Indexes = 5;

    private readonly Index<int> _byClass = new(0);
    private readonly Index<int> _byTerminal = new(1);
    private readonly Index<string> _byPort = new(2);
    private readonly Index<string> _byId = new(3);
    private readonly Index<int> _all = new(4);

    public UnsettledRequest? Oldest => _all.Oldest(0)?.Value;

    public IEnumerable<UnsettledRequest> All => _all.Oldest(0)?.List ?? [];

    public void Add(UnsettledRequest request)
    {
        _all.Add(0, request, when: true);
        _byClass.Add(request.ClassId, request, when: true);
        _byTerminal.Add(request.TerminalId, request, when: request.TerminalId != 0);
        _byPort.Add(request.Port, request, when: request.Port != "");
        _byId.Add(request.Id, request, when: request.Id != "");
    }

    public void Remove(UnsettledRequest request)
    {
        _all.Remove(0, request);
        _byClass.Remove(request.ClassId, request);
        _byTerminal.Remove(request.TerminalId, request);
        _byPort.Remove(request.Port, request);
        _byId.Remove(request.Id, request);
    }

    /// <summary>Removes and returns the oldest request that an event belongs to.</summary>
    public UnsettledRequest? Take(in StoredEvent later)
    {
        // An id settles the matter even if the class changed, as when a queue overflows to another.
        var request = _byId.Fitting(later.Id, later) ?? _byId.Oldest(later.Id)?.Value
            ?? _byPort.Fitting(later.Port, later)
            ?? _byTerminal.Fitting(later.TerminalId, later)
            ?? (later is { TerminalId: 0, Id: "" } && (later.Port == "" || _byPort.IsEmpty)
                ? _byClass.Fitting(later.ClassId, later)
                : null);
        if (request is not null)
        {
            Remove(request);
        }

        return request;
    }

    /// <summary>The request that has this port of this class.</summary>
    public UnsettledRequest? OnPort(string port, int classId) =>
        _byPort.Fitting(port, new(0, 0, default, classId, 0, port, "", 0, 0, 0));

    private sealed class Index<TKey>(int slot)
        where TKey : notnull
    {
        private readonly Dictionary<TKey, LinkedList<UnsettledRequest>> _lists = [];

        public bool IsEmpty => _lists.Count == 0;

        public void Add(TKey key, UnsettledRequest request, bool when)
        {
            if (when)
            {
                request.Places[slot] = (_lists.GetValueOrDefault(key) ?? (_lists[key] = new())).AddLast(request);
            }
        }

        public void Remove(TKey key, UnsettledRequest request)
        {
            if (request.Places[slot] is { List: { } list } place)
            {
                list.Remove(place);
                if (list.Count == 0)
                {
                    _lists.Remove(key);
                }
            }
        }

        public LinkedListNode<UnsettledRequest>? Oldest(TKey key) => _lists.GetValueOrDefault(key)?.First;

        public UnsettledRequest? Fitting(TKey key, in StoredEvent later)
        {
            var place = Oldest(key);
            while (place is not null && !place.Value.Fits(later))
            {
                place = place.Next;
            }

            return place?.Value;
        }
    }
}

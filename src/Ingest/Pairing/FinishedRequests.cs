namespace PortPlanner.Ingest.Pairing;

/// <summary>
/// Requests whose end is known, and that cannot be settled yet: the end is on a later day, from which windows look for
/// them, or further records of the same hold may still come.
/// </summary>
internal sealed class FinishedRequests(Action<UnsettledRequest> settle)
{
    private readonly PriorityQueue<UnsettledRequest, (long UntilUs, long Turn)> _byDue = new();
    private readonly Dictionary<string, UnsettledRequest> _joinable = [];
    private long _turn;

    public IEnumerable<UnsettledRequest> All => _byDue.UnorderedItems.OrderBy(each => each.Priority.Turn).Select(each => each.Element);

    /// <summary>The one that records with this id may still belong to.</summary>
    public UnsettledRequest? WithId(string id) => _joinable.GetValueOrDefault(id);

    public void Add(UnsettledRequest request, long nowUs)
    {
        if (DueUs(request) <= nowUs)
        {
            settle(request);
            return;
        }

        _byDue.Enqueue(request, (DueUs(request), _turn++));
        if (request.JoinsUntilUs > 0)
        {
            _joinable[request.Id] = request;
        }
    }

    public void SettleDue(long nowUs)
    {
        while (_byDue.TryPeek(out var request, out var due) && due.UntilUs <= nowUs)
        {
            // Another record may have prolonged it since it was put in line.
            _byDue.Dequeue();
            if (DueUs(request) > nowUs)
            {
                _byDue.Enqueue(request, (DueUs(request), due.Turn));
                continue;
            }

            if (WithId(request.Id) == request)
            {
                _joinable.Remove(request.Id);
            }

            settle(request);
        }
    }

    private static long DueUs(UnsettledRequest request) =>
        Math.Max(request.JoinsUntilUs + 1, (request.StartedUs + request.HoldUs) / Micros.Day * Micros.Day);
}

using PortPlanner.Store.Events;

namespace PortPlanner.Ingest.Pairing;

/// <summary>Turns one switch's events, in order, into requests. It looks only backwards, so it can stop and resume.</summary>
internal sealed class Pairer
{
    // Past this a queue entry's outcome is taken as lost, so that it cannot claim some later connect as a long wait.
    private const long LongestWaitUs = Micros.Day;

    private readonly RequestPool _waiting = new();
    private readonly RequestPool _holding = new();
    private readonly RequestPool _retrying = new();
    private readonly RequestPool _dequeued = new();
    private readonly FinishedRequests _finished;
    private readonly long _retryGapUs;
    private readonly Action<UnsettledRequest> _onSettled;

    // Settled requests are used again, since collecting millions of them took a fifth of the time of pairing.
    private readonly Stack<UnsettledRequest> _spare = [];

    /// <param name="retryGapUs">A terminal's refusals this close together are one request.</param>
    /// <param name="onSettled">Is shown each request that no later event can change. It must not keep it.</param>
    public Pairer(long retryGapUs, Action<UnsettledRequest> onSettled) =>
        (_retryGapUs, _onSettled, _finished) = (retryGapUs, onSettled, new(Settle));

    public List<UnsettledRequest> Unsettled => [.. _waiting.All, .. _holding.All, .. _retrying.All, .. _dequeued.All, .. _finished.All];

    public void Resume(List<UnsettledRequest> unsettled) => unsettled.ForEach(request => Keep(request, request.State, nowUs: 0));

    /// <summary>Gives up on holds past the limit, which keeps checkpoints small. Estimation gives up on lost ends much sooner.</summary>
    public void StartDay(long midnightUs)
    {
        while (_holding.Oldest is { } request && request.StartedUs < midnightUs - Limits.DurationUs)
        {
            End(_holding.Remove(request), RequestState.Lost, request.StartedUs + Limits.DurationUs, 0);
        }
    }

    /// <summary>Applies an event. False if it belongs to no request.</summary>
    /// <param name="next">The next event.</param>
    /// <param name="rank">Its place among the events of its instant, from 1.</param>
    public bool Apply(in StoredEvent next, int rank)
    {
        Expire(_waiting, next.TimeUs - LongestWaitUs);
        Expire(_retrying, next.TimeUs - _retryGapUs);
        Expire(_dequeued, next.TimeUs - (2 * Micros.Second));
        _finished.SettleDue(next.TimeUs);
        return next.Kind switch
        {
            EventKind.Connect => Connect(next, rank),
            EventKind.Disconnect or EventKind.ShutDown => Disconnect(next, rank),
            EventKind.Queue => Keep(Continue(TakeRetry(next), next), RequestState.Waiting, next.TimeUs),
            EventKind.Abandon => Abandon(_waiting.Take(next) ?? TakeRetry(next), next),
            EventKind.Dequeue => Dequeue(next),
            EventKind.Refuse => Refuse(next),
            EventKind.ServedRequest => Keep(Whole(next, rank), RequestState.Completed, next.TimeUs),
            EventKind.AbandonedRequest => Keep(Whole(next, rank), RequestState.Abandoned, next.TimeUs),
            EventKind.OpenRequest => Keep(Whole(next, rank), RequestState.Open, next.TimeUs),
            EventKind.Leg or EventKind.SessionStart or EventKind.SessionRunning or EventKind.SessionOver => Join(next, rank),
            EventKind.Restart => Restart(next.TimeUs, rank),
            _ => false,
        };
    }

    private UnsettledRequest Continue(UnsettledRequest? request, in StoredEvent next)
    {
        request ??= _spare.TryPop(out var spare) ? spare.Renew(next.TimeUs) : new() { ArrivedUs = next.TimeUs };
        request.Learn(next);
        return request;
    }

    private UnsettledRequest Whole(in StoredEvent next, int rank)
    {
        var request = Continue(TakeRetry(next), next);
        (request.StartedUs, request.HoldUs, request.StartRank) = (next.TimeUs + next.WaitUs, next.HoldUs, rank);
        return request;
    }

    private bool Connect(in StoredEvent next, int rank)
    {
        var request = Continue(_dequeued.Take(next) ?? _waiting.Take(next) ?? TakeRetry(next), next);
        if (request.ClassId == 0)
        {
            return false;
        }

        // A port serves one request at a time, so the end of its last hold went unlogged.
        if (_holding.OnPort(request.Port, request.ClassId) is { } earlier)
        {
            End(_holding.Remove(earlier), RequestState.Lost, next.TimeUs, 0);
        }

        (request.StartRank, request.IsDequeued) = (rank, false);
        return Keep(request, RequestState.Open, next.TimeUs);
    }

    private bool Disconnect(in StoredEvent next, int rank)
    {
        if ((_holding.Take(next) ?? (next.HoldUs > 0 ? TakeStartedAt(next.TimeUs - next.HoldUs, next.ClassId) : null)) is { } hold)
        {
            End(hold, next.Kind == EventKind.ShutDown ? RequestState.ShutDown : RequestState.Completed, next.TimeUs, rank);
            return true;
        }

        // A terminal that hangs up while it waits has abandoned.
        return _waiting.Take(next) is { } waiting && Abandon(waiting, next);
    }

    private UnsettledRequest? TakeStartedAt(long startedUs, int classId) =>
        _holding.All.Where(hold => hold.ClassId == classId && Math.Abs(hold.StartedUs - startedUs) <= 2 * Micros.Second)
            .MinBy(hold => Math.Abs(hold.StartedUs - startedUs)) is { } found ? _holding.Remove(found) : null;

    private bool Abandon(UnsettledRequest? request, in StoredEvent next) =>
        Continue(request, next) is { ClassId: not 0 } gone && Keep(gone, RequestState.Abandoned, next.TimeUs);

    private bool Dequeue(in StoredEvent next)
    {
        var request = _waiting.Take(next);
        request?.IsDequeued = true;
        return request is not null && Keep(Continue(request, next), RequestState.Abandoned, next.TimeUs);
    }

    private bool Refuse(in StoredEvent next)
    {
        var request = Continue(_waiting.Take(next) ?? TakeRetry(next), next);
        request.Refusals++;
        return Keep(request, RequestState.Refused, next.TimeUs);
    }

    /// <summary>Makes one hold of the several records that tell of it.</summary>
    private bool Join(in StoredEvent next, int rank)
    {
        var hold = _holding.WithId(next.Id) ?? _finished.WithId(next.Id);
        bool isOver = next.Kind is EventKind.Leg or EventKind.SessionOver;
        if (hold is null || !Sessions.Continues(hold, next))
        {
            if (hold is { State: RequestState.Open })
            {
                End(_holding.Remove(hold), RequestState.Lost, next.TimeUs, 0);
            }

            hold = Whole(next with { HoldUs = 0 }, rank);
        }
        else if (hold.State != RequestState.Open || !isOver)
        {
            hold.HoldUs = next.Kind == EventKind.Leg ? Math.Max(hold.HoldUs, next.TimeUs + next.HoldUs - hold.StartedUs) : hold.HoldUs;
            hold.JoinsUntilUs = hold.State == RequestState.Open ? 0 : hold.StartedUs + hold.HoldUs + Sessions.JoiningUs;
            return true;
        }
        else
        {
            _holding.Remove(hold);
        }

        (hold.HoldUs, hold.JoinsUntilUs) = isOver ? (next.HoldUs, hold.StartedUs + next.HoldUs + Sessions.JoiningUs) : (0, 0);
        return Keep(hold, isOver ? RequestState.Completed : RequestState.Open, next.TimeUs);
    }

    private bool Restart(long timeUs, int rank)
    {
        while (_holding.Oldest is { } hold)
        {
            End(_holding.Remove(hold), RequestState.Cut, timeUs, rank);
        }

        // Those in the queue neither connected nor gave up, so their outcome stays unknown.
        Expire(_waiting, long.MaxValue);
        return false;
    }

    /// <summary>A retry is the same terminal asking for the same class, whatever id it carries.</summary>
    private UnsettledRequest? TakeRetry(in StoredEvent next) =>
        _retrying.Oldest is null || next.TerminalId == 0 || next.ClassId == 0 ? null : _retrying.Take(next with { Id = "", Port = "" });

    private bool Keep(UnsettledRequest request, RequestState state, long nowUs)
    {
        request.State = state;
        var pool = state switch
        {
            RequestState.Waiting => _waiting,
            RequestState.Open => _holding,
            RequestState.Refused => _retrying,
            _ => request.IsDequeued ? _dequeued : null,
        };
        pool?.Add(request);
        if (pool is null)
        {
            _finished.Add(request, nowUs);
        }

        return true;
    }

    private void End(UnsettledRequest hold, RequestState state, long timeUs, int rank)
    {
        (hold.State, hold.HoldUs, hold.EndRank) = (state, Math.Max(0, timeUs - hold.StartedUs), rank);
        Settle(hold);
    }

    private void Settle(UnsettledRequest request)
    {
        _onSettled(request);
        _spare.Push(request);
    }

    private void Expire(RequestPool pool, long lastHeardBeforeUs)
    {
        while (pool.Oldest is { } oldest && oldest.StartedUs < lastHeardBeforeUs)
        {
            Settle(pool.Remove(oldest));
        }
    }
}

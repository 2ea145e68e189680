using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Store;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Pairing;

/// <summary>Turns one switch's events, in order, into requests. It looks only backwards, so it can stop and resume.</summary>
internal sealed class Pairer(long retryGapUs, Action<int, Request> settle)
{
    // Past this a queue entry's outcome is taken as lost, so that it cannot claim some later connect as a long wait.
    private const long LongestWaitUs = Micros.Day;

    // Keeps checkpoints small. Estimation gives up on lost ends much sooner.
    private const long LongestHoldUs = 400 * Micros.Day;

    private readonly RequestPool _waiting = new();
    private readonly RequestPool _holding = new();
    private readonly RequestPool _retrying = new();
    private readonly List<UnsettledRequest> _endingLater = [];

    public List<UnsettledRequest> Unsettled => [.. _waiting.All, .. _holding.All, .. _retrying.All, .. _endingLater];

    public void Resume(IEnumerable<UnsettledRequest> unsettled)
    {
        foreach (var request in unsettled)
        {
            Keep(request, request.State);
        }
    }

    /// <summary>Settles what is over by the end of the day that is starting, or too old to continue in it.</summary>
    public void StartDay(long midnightUs)
    {
        while (_holding.Oldest is { } request && request.StartedUs < midnightUs - LongestHoldUs)
        {
            _holding.Remove(request);
            End(request, RequestState.Lost, request.StartedUs + LongestHoldUs, 0);
        }

        var ending = _endingLater.ToList();
        _endingLater.Clear();
        ending.ForEach(request => SettleWhole(request, midnightUs));
    }

    /// <summary>Applies an event. False if it belongs to no request.</summary>
    /// <param name="logEvent">The next event.</param>
    /// <param name="rank">Its place among the events of its instant, from 1.</param>
    public bool Apply(in StoredEvent logEvent, int rank)
    {
        Expire(_waiting, logEvent.TimeUs - LongestWaitUs);
        Expire(_retrying, logEvent.TimeUs - retryGapUs);
        switch (logEvent.Kind)
        {
            case EventKind.Queue:
                Keep(Continue(TakeRetry(logEvent), logEvent), RequestState.Waiting);
                return true;
            case EventKind.Connect:
                return Connect(logEvent, rank);
            case EventKind.Disconnect or EventKind.ShutDown:
                return Disconnect(logEvent, rank);
            case EventKind.Abandon:
                return Abandon(_waiting.Take(logEvent) ?? TakeRetry(logEvent), logEvent);
            case EventKind.Refuse:
                var refused = Continue(_waiting.Take(logEvent) ?? TakeRetry(logEvent), logEvent);
                refused.Refusals++;
                Keep(refused, RequestState.Refused);
                return true;
            case EventKind.ServedRequest or EventKind.AbandonedRequest:
                var whole = Continue(null, logEvent);
                whole.State = logEvent.Kind == EventKind.ServedRequest ? RequestState.Completed : RequestState.Abandoned;
                (whole.StartedUs, whole.HoldUs, whole.StartRank) = (logEvent.TimeUs + logEvent.WaitUs, logEvent.HoldUs, rank);
                SettleWhole(whole, logEvent.TimeUs);
                return true;
            case EventKind.Restart:
                Restart(logEvent.TimeUs, rank);
                return false;
            default:
                return false;
        }
    }

    private static UnsettledRequest Continue(UnsettledRequest? request, in StoredEvent logEvent)
    {
        request ??= new() { ArrivedUs = logEvent.TimeUs };
        request.Learn(logEvent);
        return request;
    }

    private bool Connect(in StoredEvent logEvent, int rank)
    {
        var request = Continue(_waiting.Take(logEvent) ?? TakeRetry(logEvent), logEvent);
        if (request.ClassId == 0)
        {
            return false;
        }

        // A port serves one request at a time, so the end of its last hold went unlogged.
        if (_holding.OnPort(request.Port, request.ClassId) is { } earlier)
        {
            _holding.Remove(earlier);
            End(earlier, RequestState.Lost, logEvent.TimeUs, 0);
        }

        request.StartRank = rank;
        Keep(request, RequestState.Open);
        return true;
    }

    private bool Disconnect(in StoredEvent logEvent, int rank)
    {
        if (_holding.Take(logEvent) is { } hold)
        {
            End(hold, logEvent.Kind == EventKind.ShutDown
                ? RequestState.ShutDown
                : RequestState.Completed, logEvent.TimeUs, rank);
            return true;
        }

        // A terminal that hangs up while it waits has abandoned.
        return _waiting.Take(logEvent) is { } waiting && Abandon(waiting, logEvent);
    }

    private bool Abandon(UnsettledRequest? request, in StoredEvent logEvent)
    {
        request = Continue(request, logEvent);
        request.State = RequestState.Abandoned;
        if (request.ClassId != 0)
        {
            settle(request.ClassId, request.Settle(0));
        }

        return request.ClassId != 0;
    }

    private void Restart(long timeUs, int rank)
    {
        while (_holding.Oldest is { } hold)
        {
            _holding.Remove(hold);
            End(hold, RequestState.Cut, timeUs, rank);
        }

        // Those in the queue neither connected nor gave up, so their outcome stays unknown.
        Expire(_waiting, long.MaxValue);
    }

    /// <summary>A retry is the same terminal asking for the same class, whatever id it carries.</summary>
    private UnsettledRequest? TakeRetry(in StoredEvent logEvent) =>
        logEvent.TerminalId == 0 || logEvent.ClassId == 0 ? null : _retrying.Take(logEvent with { Id = "", Port = "" });

    private void Keep(UnsettledRequest request, RequestState state)
    {
        request.State = state;
        var pool = state switch
        {
            RequestState.Waiting => _waiting,
            RequestState.Open => _holding,
            RequestState.Refused => _retrying,
            _ => null,
        };
        if (pool is null)
        {
            _endingLater.Add(request);
        }
        else
        {
            pool.Add(request);
        }
    }

    /// <summary>A request is never settled on a day before it ends, because windows look for it from that day on.</summary>
    private void SettleWhole(UnsettledRequest request, long nowUs)
    {
        if ((request.StartedUs + request.HoldUs) / Micros.Day > nowUs / Micros.Day)
        {
            _endingLater.Add(request);
        }
        else
        {
            settle(request.ClassId, request.Settle(0));
        }
    }

    private void End(UnsettledRequest hold, RequestState state, long timeUs, int rank)
    {
        (hold.State, hold.HoldUs) = (state, timeUs - hold.StartedUs);
        settle(hold.ClassId, hold.Settle(rank));
    }

    private void Expire(RequestPool pool, long lastHeardBeforeUs)
    {
        while (pool.Oldest is { } oldest && oldest.StartedUs < lastHeardBeforeUs)
        {
            pool.Remove(oldest);
            settle(oldest.ClassId, oldest.Settle(0));
        }
    }
}

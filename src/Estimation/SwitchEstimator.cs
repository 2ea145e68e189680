using System.Runtime.InteropServices;
using PortPlanner.Estimation.Holds;
using PortPlanner.Estimation.Periods;

namespace PortPlanner.Estimation;

/// <summary>Gathers one switch's requests in a window and estimates its demand. Memory follows the window, not the history.</summary>
internal sealed class SwitchEstimator(LoggedSwitch source, Period window, EstimationOptions options)
{
    private readonly LogCoverage _coverage = new(window);
    private readonly Dictionary<string, RequestPile> _byClass = [];
    private readonly Dictionary<string, RequestPile?> _byLoggedClass = [];

    // Terminals are numbered afresh from 1, so that what is known of each fits a small array.
    private readonly Dictionary<int, int> _terminals = new() { [0] = 0 };
    private long? _lineBeforeUs;
    private int _unmatchedEnds, _restarts, _ignored;

    /// <summary>Reads all that is needed from the store, so that <see cref="Estimate"/> can run on another core.</summary>
    public static SwitchEstimator Read(ITelemetry store, LoggedSwitch source, Period window, EstimationOptions options)
    {
        var estimator = new SwitchEstimator(source, window, options);
        if (source.LastUs < window.FromUs || source.FirstUs >= window.ToUs)
        {
            return estimator;
        }

        var names = store.ClassNames();
        var piles = new (bool IsKnown, RequestPile? Pile)[names.Keys.DefaultIfEmpty().Max() + 1];
        foreach (var rows in store.Requests(source, window))
        {
            foreach (ref readonly var row in CollectionsMarshal.AsSpan(rows))
            {
                if (!piles[row.ClassId].IsKnown)
                {
                    piles[row.ClassId] = (true, estimator.PileOf(names[row.ClassId]));
                }

                estimator.Add(piles[row.ClassId].Pile, row.Request);
            }
        }

        foreach (var (timeUs, kind) in store.LoneEvents(source, window))
        {
            estimator._coverage.Mark(timeUs);
            estimator._restarts += kind == EventKind.Restart ? 1 : 0;
            estimator._unmatchedEnds += kind is EventKind.Restart or EventKind.Heartbeat or EventKind.Dequeue ? 0 : 1;
        }

        estimator._coverage.Mark(store.LastEventBefore(source, window.ToUs) ?? window.ToUs);
        estimator._lineBeforeUs = store.LastEventBefore(source, window.FromUs);
        return estimator;
    }

    public void Add(string className, in Request request) => Add(PileOf(className), request);

    /// <summary>Null if the switch's log does not reach into the window. It can be called once.</summary>
    public SwitchDemand? Estimate()
    {
        var covered = _coverage.Covered(_lineBeforeUs, options.Gap);
        if (covered.LengthUs == 0)
        {
            return null;
        }

        var observed = options.WithinServiceHours(covered);
        var lostEnds = new LostEnds(covered, source.Traits.ShortestLostHold, options.LostHoldAge);
        var classes = _byClass.Keys.Order(StringComparer.Ordinal).ToList()
            .OnAllCores(name => _byClass[name].Count, name => Traffic(name, covered, observed, lostEnds))
            .FindAll(each => Array.Exists(each.All, request => request.EndedUs >= window.FromUs));
        var terminals = new TerminalUse(_terminals.Count, classes.Select(each => each.Counted));
        var estimator = new ClassEstimator(window, observed, terminals, new(covered, observed, options.TimeZone), options.BusiestLength);
        return new(
            source, covered, observed, terminals.Count, _unmatchedEnds, _restarts, _ignored,
            classes.OnAllCores(each => each.All.Length, estimator.Estimate))
        {
            TerminalNumbers = terminals.Numbers,
        };
    }

    private ClassTraffic Traffic(string name, PeriodSet covered, PeriodSet observed, LostEnds lostEnds)
    {
        var all = _byClass[name].TakeByArrival();
        var (hasUnended, counted, first) = (false, 0, -1);
        for (int index = 0; index < all.Length; index++)
        {
            ref var request = ref all[index];
            (counted, first) = observed.Contains(request.ArrivedUs) ? (counted + 1, first < 0 ? index : first) : (counted, first);
            if (request.State is RequestState.Open or RequestState.Cut or RequestState.Lost)
            {
                (request, hasUnended) = (Censoring.WithinLog(request, covered), true);
            }
        }

        RequestPile.OrderTies(all);
        if (hasUnended)
        {
            lostEnds.Repair(all);
        }

        // Without service hours, those that count are all but the first few, and need no copy.
        return new(name, all, counted > 0 && first + counted == all.Length
            ? new(all, first, counted)
            : new ArraySegment<Request>([.. all.Where(request => observed.Contains(request.ArrivedUs))]));
    }

    /// <summary>Null for a class that a rule leaves out.</summary>
    private RequestPile? PileOf(string loggedName)
    {
        ref var pile = ref CollectionsMarshal.GetValueRefOrAddDefault(_byLoggedClass, loggedName, out bool isKnown);
        return pile = isKnown ? pile
            : ClassRule.Apply(options.ClassRules, source.Name, loggedName) is string name
                ? CollectionsMarshal.GetValueRefOrAddDefault(_byClass, name, out _) ??= new()
            : null;
    }

    private void Add(RequestPile? pile, in Request stored)
    {
        ref int terminal = ref CollectionsMarshal.GetValueRefOrAddDefault(_terminals, stored.TerminalId, out bool isKnown);
        terminal = isKnown ? terminal : _terminals.Count - 1;
        var request = (stored.EndedUs < window.ToUs ? stored : Censoring.AsOf(stored, window.ToUs)) with { TerminalId = terminal };
        pile?.Add(request);
        _ignored += pile is null ? 1 : 0;
        _coverage.Mark(request.ArrivedUs);
        _coverage.Mark(request.StartedUs);
        _coverage.Mark(request.State == RequestState.Lost ? request.StartedUs : request.EndedUs);
    }
}

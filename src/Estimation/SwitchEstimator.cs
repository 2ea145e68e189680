using System.Runtime.InteropServices;
using PortPlanner.Estimation.Holds;
using PortPlanner.Estimation.Periods;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Store;

namespace PortPlanner.Estimation;

/// <summary>Gathers one switch's requests in a window and estimates its demand. Memory follows the window, not the history.</summary>
internal sealed class SwitchEstimator(StoredSwitch source, Period window, EstimationOptions options)
{
    private readonly LogCoverage _coverage = new(window);
    private readonly Dictionary<string, List<Request>> _byClass = [];
    private readonly Dictionary<string, List<Request>?> _byLoggedClass = [];
    private long? _lineBeforeUs;
    private int _unmatchedEnds, _restarts, _ignored;

    /// <summary>Reads all that is needed from the store, so that <see cref="Estimate"/> can run on another core.</summary>
    public static SwitchEstimator Read(StoreReader store, StoredSwitch source, Period window, EstimationOptions options)
    {
        var estimator = new SwitchEstimator(source, window, options);
        if (source.LastUs < window.FromUs || source.FirstUs >= window.ToUs)
        {
            return estimator;
        }

        var names = store.ClassNames();
        var lists = new (bool IsKnown, List<Request>? List)[names.Keys.DefaultIfEmpty().Max() + 1];
        foreach (var row in store.Requests(source, window.FromUs, window.ToUs))
        {
            ref var known = ref lists[row.ClassId];
            known = known.IsKnown ? known : (true, estimator.ListOf(names[row.ClassId]));
            estimator.Add(known.List, row.Request);
        }

        foreach (var (timeUs, kind) in store.LoneEvents(source, window.FromUs, window.ToUs))
        {
            estimator._coverage.Mark(timeUs);
            estimator._restarts += kind == EventKind.Restart ? 1 : 0;
            estimator._unmatchedEnds += kind is EventKind.Restart or EventKind.Heartbeat or EventKind.Dequeue ? 0 : 1;
        }

        estimator._coverage.Mark(store.LastEventBefore(source, window.ToUs) ?? window.ToUs);
        estimator._lineBeforeUs = store.LastEventBefore(source, window.FromUs);
        return estimator;
    }

    public void Add(string className, in Request request) => Add(ListOf(className), request);

    /// <summary>Null if the switch's log does not reach into the window. It can be called once.</summary>
    public SwitchDemand? Estimate()
    {
        var covered = _coverage.Covered(_lineBeforeUs, options.Gap);
        if (covered.LengthUs == 0)
        {
            return null;
        }

        var observed = options.WithinServiceHours(covered);
        var lostEnds = new LostEnds(covered, source.Format.ShortestLostHold, options.LostHoldAge);
        var classes = _byClass.AsParallel()
            .Select(each => (Name: each.Key, Traffic: Traffic(each.Value, covered, lostEnds)))
            .Where(each => Array.Exists(each.Traffic, request => request.EndedUs >= window.FromUs))
            .OrderBy(each => each.Name, StringComparer.Ordinal)
            .ToList();
        var wholeSwitch = TerminalUse.Of(classes.SelectMany(each => each.Traffic).Where(request => observed.Contains(request.ArrivedUs)));
        var estimator = new ClassEstimator(window, observed, wholeSwitch, new(covered, observed, options.TimeZone), options.BusiestLength);
        return new(source, covered, observed, wholeSwitch.Count, _unmatchedEnds, _restarts, _ignored,
            [.. classes.AsParallel().AsOrdered().Select(each => estimator.Estimate(each.Name, each.Traffic))]);
    }

    private static Request[] Traffic(List<Request> requests, PeriodSet covered, LostEnds lostEnds)
    {
        Request[] traffic =
        [
            .. requests.Select(request => Censoring.WithinLog(request, covered))
                .OrderBy(request => (request.ArrivedUs, request.WaitUs, request.StartRank, request.HoldUs)),
        ];
        requests.Clear();
        requests.TrimExcess();
        lostEnds.Repair(traffic);
        return traffic;
    }

    /// <summary>Null for a class that a rule leaves out.</summary>
    private List<Request>? ListOf(string loggedName)
    {
        ref var list = ref CollectionsMarshal.GetValueRefOrAddDefault(_byLoggedClass, loggedName, out bool isKnown);
        return list = isKnown ? list
            : ClassRule.Apply(options.ClassRules, source.Name, loggedName) is string name
                ? CollectionsMarshal.GetValueRefOrAddDefault(_byClass, name, out _) ??= []
            : null;
    }

    private void Add(List<Request>? list, in Request stored)
    {
        var request = Censoring.AsOf(stored, window.ToUs);
        list?.Add(request);
        _ignored += list is null ? 1 : 0;
        _coverage.Mark(request.ArrivedUs);
        _coverage.Mark(request.StartedUs);
        _coverage.Mark(request.State == RequestState.Lost ? request.StartedUs : request.EndedUs);
    }
}

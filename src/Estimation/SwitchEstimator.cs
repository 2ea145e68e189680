using System.Runtime.InteropServices;
using PortPlanner.Estimation.Holds;
using PortPlanner.Estimation.Periods;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Store;

namespace PortPlanner.Estimation;

/// <summary>Reads one switch's window from the store and estimates its demand. Memory follows the window, not the history.</summary>
internal static class SwitchEstimator
{
    /// <summary>Null if the switch's log does not reach into the window.</summary>
    public static SwitchDemand? Estimate(StoreReader store, StoredSwitch source, Period window, EstimationOptions options)
    {
        if (source.LastUs < window.FromUs || source.FirstUs >= window.ToUs)
        {
            return null;
        }

        var coverage = new LogCoverage(window);
        var requestsByClass = ReadRequests(store, source, window, coverage);
        int unmatchedEnds = 0, restarts = 0;
        foreach (var (timeUs, kind) in store.LoneEvents(source, window.FromUs, window.ToUs))
        {
            coverage.Mark(timeUs);
            restarts += kind == EventKind.Restart ? 1 : 0;
            unmatchedEnds += kind is EventKind.Restart or EventKind.Heartbeat ? 0 : 1;
        }

        coverage.Mark(store.LastEventBefore(source, window.ToUs) ?? window.ToUs);
        var covered = coverage.Covered(store.LastEventBefore(source, window.FromUs), options.Gap);
        if (covered.LengthUs == 0)
        {
            return null;
        }

        var observed = options.ServiceHours.Count == 0 ? covered : covered.Intersect(new(options.ServiceHours
            .SelectMany(hours => hours.Around(new(covered.Periods[0].FromUs, covered.Periods[^1].ToUs), options.TimeZone))));
        var lostEnds = new LostEnds(covered, source.Format.ShortestLostHold, options.LostHoldAge);
        var names = store.ClassNames();
        var classes = requestsByClass.AsParallel()
            .Select(each => (Name: names[each.Key], Traffic: Traffic(each.Value, covered, lostEnds)))
            .Where(each => Array.Exists(each.Traffic, request => request.EndedUs >= window.FromUs))
            .ToList();
        var wholeSwitch = TerminalUse.Of(
            classes.SelectMany(each => each.Traffic).Where(request => observed.Contains(request.ArrivedUs)));
        var estimator = new ClassEstimator(window, observed, wholeSwitch, options.BusiestLength);
        var demands = classes.AsParallel().Select(each => estimator.Estimate(each.Name, each.Traffic)).ToList();
        return new(source, covered, observed, wholeSwitch.Count, unmatchedEnds, restarts,
            [.. demands.OrderBy(each => each.Name, StringComparer.Ordinal)]);
    }

    private static Dictionary<int, List<Request>> ReadRequests(
        StoreReader store, StoredSwitch source, Period window, LogCoverage coverage)
    {
        Dictionary<int, List<Request>> byClass = [];
        foreach (var (classId, stored) in store.Requests(source, window.FromUs, window.ToUs))
        {
            var request = Censoring.AsOf(stored, window.ToUs);
            (CollectionsMarshal.GetValueRefOrAddDefault(byClass, classId, out _) ??= []).Add(request);
            coverage.Mark(request.ArrivedUs);
            coverage.Mark(request.StartedUs);
            coverage.Mark(request.State == RequestState.Lost ? request.StartedUs : request.EndedUs);
        }

        return byClass;
    }

    private static Request[] Traffic(List<Request> requests, PeriodSet covered, LostEnds lostEnds)
    {
        Request[] traffic =
        [
            .. requests.Select(request => Censoring.WithinLog(request, covered))
                .OrderBy(request => (request.ArrivedUs, request.WaitUs, request.StartRank)),
        ];
        lostEnds.Repair(traffic);
        return traffic;
    }
}

using System.Runtime.InteropServices;
using PortPlanner.Store;
using PortPlanner.Store.Events;
using PortPlanner.Store.Names;
using PortPlanner.Store.Requests;
using PortPlanner.Store.Traces;

namespace PortPlanner.Ingest.Pairing;

/// <summary>Removes old events for good, and carries the requests that reach past the cut over it.</summary>
internal static class Pruning
{
    /// <summary>Cuts each switch at a midnight UTC. Its events must all have been paired.</summary>
    /// <param name="store">The store.</param>
    /// <param name="keptFromUs">Given a switch's hours, of which it has some, the time from which its events must be kept.</param>
    /// <exception cref="DamagedRequestsException">A switch has to be paired again first.</exception>
    public static void Run(Database store, Func<List<ActiveHour>, long> keptFromUs)
    {
        // Each goes by its own newest event, so that one whose log has stopped is not pruned to nothing while another goes on.
        var hours = Retention.HoursBySwitch(store);
        var days = hours.Where(each => each.Value.Count > 0)
            .ToDictionary(each => each.Key, each => Math.Min(keptFromUs(each.Value), each.Value[^1].LastUs) / Micros.Day);

        // Heartbeats alone name nobody, and show where the logs of the others exist.
        long earliestDay = days.Values.DefaultIfEmpty().Min();
        using (var transaction = store.BeginWriting().Erasing())
        {
            foreach (int switchId in hours.Keys)
            {
                Cut(store, switchId, days.GetValueOrDefault(switchId, earliestDay));
            }

            Retention.CutRejectedLines(store);
            transaction.Commit();
        }

        NameSweep.RunIfDue(store);
    }

    /// <summary>A row that tells of a whole request stays stored while it reaches past the cut, and so must not be carried too.</summary>
    /// <param name="store">The store.</param>
    /// <param name="switchId">The switch.</param>
    /// <param name="unsettled">The requests that were unsettled at its cut, as JSON.</param>
    public static List<UnsettledRequest> WithoutStoredRows(Database store, int switchId, string unsettled)
    {
        using var events = new EventReader(store);
        var rows = events.Between(switchId, 0, ((Cuts.Of(store, switchId) ?? 0) / Micros.Hour) - 1)
            .Where(each => each.Kind is EventKind.ServedRequest or EventKind.AbandonedRequest)
            .CountBy(each => (each.TimeUs + each.WaitUs, each.ClassId, each.TerminalId, each.Id)).ToDictionary();

        // A finished row stands for the same row when it was still open, unless a finished one is carried.
        var requests = UnsettledRequest.Parse(unsettled);
        var stored = requests.OrderBy(each => each.State == RequestState.Open).Where(each =>
            CollectionsMarshal.GetValueRefOrAddDefault(rows, (each.StartedUs, each.ClassId, each.TerminalId, each.Id), out _)-- > 0);
        return [.. requests.Except(stored)];
    }

    private static void Cut(Database store, int switchId, long day)
    {
        if (day * Micros.Day <= (Cuts.Of(store, switchId) ?? 0))
        {
            return;
        }

        Retention.Cut(store, switchId, day * Micros.Day);
        if (TraceTable.Of(switchId) is null)
        {
            using var tables = new DerivedTables(store, switchId);
            string unsettled = tables.RemoveBefore(day)?.Unsettled ?? "[]";
            tables.Finish(retryGapUs: null);
            CarriedRequests.Set(store, switchId, UnsettledRequest.ToJson(WithoutStoredRows(store, switchId, unsettled)));
        }
    }
}

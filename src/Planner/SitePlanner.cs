using PortPlanner.Estimation;
using PortPlanner.Estimation.Periods;
using PortPlanner.Ingest;
using PortPlanner.Ingest.Store;
using PortPlanner.Ingest.Times;
using PortPlanner.Planner.Advice;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;

namespace PortPlanner.Planner;

/// <summary>Plans every switch in the store, one at a time, so that only one switch's requests are in memory.</summary>
internal static class SitePlanner
{
    /// <exception cref="PlanningException">The store, or the window, has no requests.</exception>
    public static Plan Plan(StoreReader store, PlanPolicy policy, DateTimeOffset now, IProgress<WorkDone>? progress = null)
    {
        var stored = Switches(store);
        var window = policy.Window.Resolve(stored);
        var zone = policy.Estimation.TimeZone;
        List<SwitchPlan> switches = [];
        List<string> warnings = [];
        foreach (var (index, source) in stored.Index())
        {
            progress?.Report(new($"Planning {source.Name}", (double)index / stored.Count));
            if (SwitchEstimator.Estimate(store, source, window, policy.Estimation) is { Classes.Count: > 0 } demand)
            {
                var (plan, switchWarnings) = SwitchPlanner.Plan(demand, policy);
                switches.Add(plan);
                warnings.AddRange(switchWarnings);
            }
            else
            {
                warnings.Add($"{source.Name}: not planned, since it has no requests in the window; its events run from "
                    + $"{Describe(new(source.FirstUs, source.LastUs), policy)}. Use --to or --all, or give it its own --db.");
            }
        }

        if (!switches.Exists(each => each.Classes.Any(planned => planned.Observed.Requests > 0)))
        {
            throw new PlanningException(
                $"no request arrived {(policy.Estimation.ServiceHours.Count > 0 ? "within the service hours " : "")}"
                + $"from {Describe(window, policy)}; the stored events run from "
                + Describe(new(stored.Min(each => each.FirstUs), stored.Max(each => each.LastUs)), policy));
        }

        warnings.AddRange(SwitchWarnings.Stale(switches, policy.Window.ToUs is long toUs ? zone.At(toUs) : now));
        var links = TransitLinks.Plan(switches, policy);
        long rejectedLines = store.RejectedLines();
        return new()
        {
            Window = new(zone.At(window.FromUs), zone.At(window.ToUs)),
            Settings = Settings(policy),
            Warnings = [.. TransitLinks.Warnings(links), .. warnings, .. StoreWarnings(stored, rejectedLines, policy)],
            RejectedLines = rejectedLines,
            Switches = switches,
            Links = links,
        };
    }

    /// <exception cref="PlanningException">The store has none.</exception>
    public static List<StoredSwitch> Switches(StoreReader store) => store.Switches() is { Count: > 0 } stored
        ? [.. stored.InNaturalOrder(each => each.Name)]
        : throw new PlanningException("the database holds no events, so there is nothing to plan");

    private static IEnumerable<string> StoreWarnings(IReadOnlyList<StoredSwitch> stored, long rejectedLines, PlanPolicy policy)
    {
        foreach (string name in policy.Switches.Select(each => each.Name).Except(stored.Select(each => each.Name)))
        {
            yield return $"{name}: configured, but not in the logs, which have {Words.List([.. stored.Select(each => each.Name)])}.";
        }

        if (rejectedLines > 0)
        {
            yield return $"{Words.Count(rejectedLines, "line")} of the logs could not be read; "
                + "the database's rejected_lines table has each with its file, line and reason.";
        }
    }

    private static string Describe(Period period, PlanPolicy policy) =>
        $"{Words.Time(policy.Estimation.TimeZone.At(period.FromUs))} to {Words.Time(policy.Estimation.TimeZone.At(period.ToUs))}";

    private static PlanSettings Settings(PlanPolicy policy) => new(
        policy.Method,
        policy.Target,
        policy.WithinSeconds,
        policy.Confidence,
        policy.Growth,
        policy.Allocation,
        policy.Population,
        policy.Reapportion,
        policy.FiniteRate,
        policy.Estimation.BusiestLength.TotalMinutes,
        policy.RetryGap.TotalSeconds,
        policy.Estimation.TimeZone.Id,
        [.. policy.Estimation.ServiceHours.Select(hours => hours.Text)]);
}

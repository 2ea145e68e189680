using PortPlanner.Estimation;
using PortPlanner.Planner.Advice;
using PortPlanner.Planner.History;
using PortPlanner.Planner.Messages;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;

namespace PortPlanner.Planner;

/// <summary>Plans every switch and station in the store.</summary>
internal static class SitePlanner
{
    /// <exception cref="PlanningException">The store, or the window, has no requests.</exception>
    public static Plan Plan(ITelemetry store, PlanPolicy policy, DateTimeOffset now, RecentAdvice? recent, IProgress<WorkDone> progress)
    {
        var hours = ActiveHours(store);
        var (window, wild) = policy.Window.Resolve(hours);
        window = window with { FromUs = Math.Max(window.FromUs, Math.Min(store.KeptFromUs ?? 0, window.ToUs)) };
        var zone = policy.Estimation.TimeZone;
        var stored = Switches(store);
        var heldCount = recent?.For(zone.At(window.ToUs), Settings(policy));
        var planned = PlanSwitches(store, stored, window, policy, heldCount, progress);
        progress.Report(new("Planning the stations", null));
        var messages = store.HasTraces ? new MessagePlanner(store, window, policy) : null;
        if (messages?.Services.Pools is { Classes.Count: > 0 } pools
            && SwitchPlanner.Plan(pools, policy, heldCount) is { Plan: { } workers } services)
        {
            planned.Add(services);
            messages.AddWorkers(workers);
        }

        List<SwitchPlan> switches = [.. planned.Select(each => each.Plan).OfType<SwitchPlan>()];
        if (messages is not { Stations.Count: > 0 } && !switches.Exists(each => each.Classes.Any(one => one.Observed.Requests > 0)))
        {
            throw new PlanningException(
                $"no request arrived {(policy.Estimation.ServiceHours.Count > 0 ? "within the service hours " : "")}"
                + $"from {Describe(window, policy)}"
                + $"{(policy.Estimation.ClassRules.Any(rule => rule.Rename is null) ? " in a class that classRules keeps" : "")}; "
                + $"the stored events run from {Describe(new(hours[0].FirstUs, hours[^1].LastUs), policy)}");
        }

        var links = TransitLinks.Plan(switches, policy);
        long rejectedLines = store.RejectedLines();
        var ends = switches.Select(each => (each.Name, each.Observed.Until))
            .Concat(messages?.LastUs is long lastUs ? [(Name: "visits", Until: zone.At(lastUs))] : []).ToList();
        long firstUs = hours.Find(hour => hour.LastEndUs >= window.FromUs).FirstUs;
        return new()
        {
            Window = new(zone.At(window.FromUs), zone.At(window.ToUs)),
            Logged = new(zone.At(Math.Max(window.FromUs, firstUs)), ends.Select(end => end.Until).Max()),
            Settings = Settings(policy),

            // Reports show the first few, so the most pressing come first.
            Warnings =
            [
                .. SwitchWarnings.Stale(ends, policy.Window.ToUs is long toUs ? zone.At(toUs) : now),
                .. TransitLinks.Warnings(links),
                .. planned.SelectMany(each => each.Warnings),
                .. messages?.Summary() ?? [],
                .. StoreWarnings.For([.. stored.Select(each => each.Name).Union(switches.Select(each => each.Name))],
                    store.ClassNames().Values, wild, rejectedLines, policy),
                .. planned.SelectMany(each => each.FormulaWarnings),
            ],
            RejectedLines = rejectedLines,
            Switches = switches,
            Links = links,
            Stations = messages?.Stations ?? [],
            Flows = messages?.Flows ?? [],
            Groups = messages?.Groups ?? [],
            Models = messages?.Models ?? [],
        };
    }

    /// <exception cref="PlanningException">The store has none.</exception>
    public static List<ActiveHour> ActiveHours(ITelemetry store) =>
        store.ActiveHours() is { Count: > 0 } hours
            ? hours
            : throw new PlanningException("the database holds no events, so there is nothing to plan");

    public static List<LoggedSwitch> Switches(ITelemetry store) => [.. store.Switches().InNaturalOrder(each => each.Name)];

    /// <summary>The next switch is read while the last is planned, so no more than two switches' requests are in memory.</summary>
    private static List<PlannedSwitch> PlanSwitches(
        ITelemetry store, List<LoggedSwitch> stored, Period window, PlanPolicy policy, Func<string, ClassCase, HeldCount?>? heldCount,
        IProgress<WorkDone> progress)
    {
        List<PlannedSwitch> planned = [];
        var planning = Task.CompletedTask;
        foreach (var (index, source) in stored.Index())
        {
            progress.Report(new($"Planning {source.Name}", (double)index / stored.Count));
            var estimator = SwitchEstimator.Read(store, source, window, policy.Estimation);
            planning.GetAwaiter().GetResult();
            planning = Task.Run(() => planned.Add(estimator.Estimate() is { Classes.Count: > 0 } demand
                ? SwitchPlanner.Plan(demand, policy, heldCount)
                : new(null, [$"{source.Name}: not planned, since it has no requests in the window; its events run from "
                    + $"{Describe(new(source.FirstUs, source.LastUs), policy)}. Use --to or --all, or give it its own --db."], [])));
        }

        planning.GetAwaiter().GetResult();
        return planned;
    }

    private static string Describe(Period period, PlanPolicy policy) =>
        $"{Words.Time(policy.Estimation.TimeZone.At(period.FromUs))} to {Words.Time(policy.Estimation.TimeZone.At(period.ToUs))}";

    public static PlanSettings Settings(PlanPolicy policy) => new(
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

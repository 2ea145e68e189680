using PortPlanner.Estimation;
using PortPlanner.Estimation.Services;
using PortPlanner.Planner.Findings;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;

namespace PortPlanner.Planner.Advice;

/// <summary>What no single switch can tell: logs that have stopped, and configuration that fits nothing.</summary>
internal static class SiteWarnings
{
    // Longer than a weekend with a holiday.
    private const int StaleDays = 4;

    /// <summary>The finding does not give the age, so that an old log's plan is the same from day to day.</summary>
    public static IEnumerable<StaleLog> Stale(IEnumerable<(string Name, DateTimeOffset Until)> logs, DateTimeOffset asOf) => logs
        .Where(log => asOf - log.Until > TimeSpan.FromDays(StaleDays))
        .GroupBy(log => log.Until.Date)
        .Select(stale => new StaleLog([.. stale.Select(log => log.Name)], stale.Max(log => log.Until), StaleDays));

    public static IEnumerable<SiteFinding> Configuration(Inventory stored, IEnumerable<SwitchPlan> planned, PlanPolicy policy)
    {
        List<string> switches = [.. stored.SwitchNames.Union(planned.Select(each => each.Name))];
        foreach (string name in policy.Switches.Select(each => each.Name).Except(switches))
        {
            yield return new SwitchNotLogged(name, switches);
        }

        // A rule may be meant for a service, and those are not among the stored names.
        if (switches.Contains(ServiceDemand.SwitchName))
        {
            yield break;
        }

        foreach (var rule in policy.Estimation.ClassRules.Where(rule => !stored.ClassNames.Any(name => ClassRule.Fits(rule.Match, name))))
        {
            yield return new UnusedClassRule(rule.Match);
        }
    }
}

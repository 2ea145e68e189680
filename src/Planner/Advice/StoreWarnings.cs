using PortPlanner.Estimation;
using PortPlanner.Estimation.Services;
using PortPlanner.Planner.Policy;

namespace PortPlanner.Planner.Advice;

/// <summary>Where the store and the configuration do not fit each other, and what the store holds that is in no plan.</summary>
internal static class StoreWarnings
{
    public static IEnumerable<string> For(
        List<string> switches, IEnumerable<string> classes, List<ActiveHour> wild, long rejectedLines, PlanPolicy policy)
    {
        foreach (string name in policy.Switches.Select(each => each.Name).Except(switches))
        {
            yield return $"{name}: configured, but not in the logs{(switches.Count > 0 ? $", which have {Words.List(switches)}" : "")}.";
        }

        foreach (var rule in policy.Estimation.ClassRules.Where(
            rule => !switches.Contains(ServiceDemand.SwitchName) && !classes.Any(name => ClassRule.Fits(rule.Match, name))))
        {
            yield return $"The class rule for {rule.Match} fits no class in the logs.";
        }

        if (wild.Count > 0)
        {
            yield return $"{Words.Count(wild.Sum(hour => hour.Events), "event")} far from all the rest, dated "
                + $"{Words.List([.. wild.Select(hour => Words.Date(policy.Estimation.TimeZone.DateAt(hour.FirstUs))).Distinct()])}, "
                + "did not move the window. If the date is right, use --from and --to.";
        }

        if (rejectedLines > 0)
        {
            yield return $"{Words.Count(rejectedLines, "line")} of the logs could not be read; "
                + "the database's rejected_lines table has each with its file, line and reason.";
        }
    }
}

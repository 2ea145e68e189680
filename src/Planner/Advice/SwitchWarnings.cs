using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;

namespace PortPlanner.Planner.Advice;

/// <summary>What an operator should know about a switch's plan, the most pressing first.</summary>
internal static class SwitchWarnings
{
    // Longer than a weekend with a holiday.
    private const int StaleDays = 4;

    public static IEnumerable<string> For(
        SwitchPlan plan, IEnumerable<(string Class, ClassWarning Warning)> classWarnings, PlanMethod method) =>
        Budget(plan, method).Select(warning => $"{plan.Name}: {warning}")
            .Concat(ByDoubt(plan, classWarnings))
            .Concat(Spellings(plan).Concat(Log(plan.Observed)).Select(warning => $"{plan.Name}: {warning}"));

    /// <summary>Says each doubt once, with the classes that it is about.</summary>
    public static IEnumerable<string> ByDoubt(SwitchPlan plan, IEnumerable<(string Class, ClassWarning Warning)> classWarnings) =>
        classWarnings.GroupBy(each => each.Warning.Summary, each => each.Class)
            .Select(classes => $"{plan.Name}: {classes.Key}: {(classes.Count() == 1 ? "class" : "classes")} {Words.List([.. classes])}.");

    /// <summary>The words do not give the age, so that an old log's plan is the same from day to day.</summary>
    public static IEnumerable<string> Stale(IEnumerable<(string Name, DateTimeOffset Until)> logs, DateTimeOffset asOf) => logs
        .Where(log => asOf - log.Until > TimeSpan.FromDays(StaleDays))
        .GroupBy(log => log.Until.Date)
        .Select(stale => $"{Words.List([.. stale.Select(log => log.Name)])}: the log is stale: it ends on "
            + $"{Words.Time(stale.Max(log => log.Until))}, more than {StaleDays} days back, so the plan is for the demand of that time.");

    /// <summary>One pool under two names is planned as two, and needs more ports than it should.</summary>
    private static IEnumerable<string> Spellings(SwitchPlan plan) => plan.Classes
        .GroupBy(each => each.Name.TrimEnd('.'), each => each.Name, StringComparer.OrdinalIgnoreCase)
        .Where(names => names.Count() > 1).Take(3)
        .Select(names => $"the classes {Words.List([.. names])} are planned apart; if they are one, merge them with classRules.");

    private static IEnumerable<string> Budget(SwitchPlan plan, PlanMethod method)
    {
        if (plan.PortBudget is not int budget)
        {
            yield break;
        }

        string start = $"the budget of {Words.Count(budget, "port")} is";
        if (!plan.Recommended.Feasible)
        {
            yield return $"{start} {Words.Count(plan.Recommended.ShortByPorts)} short of even the classes' floors, so the floors are "
                + $"shown and do not fit; every target would be met with {Words.Count(plan.Recommended.PortsNeeded)}.";
        }
        else if (plan.Recommended.PortsNeeded > budget)
        {
            yield return $"{start} {Words.Count(plan.Recommended.PortsNeeded - budget)} short of the "
                + $"{Words.Count(plan.Recommended.PortsNeeded)} that would meet every target"
                + (method != PlanMethod.Replay ? "."
                    : budget >= plan.Allocation.PortsWithoutMargins ? " with its margin; it does meet them on the logged traffic."
                    : $" with its margin; the logged traffic alone needs {Words.Count(plan.Allocation.PortsWithoutMargins)}.");
        }
    }

    private static IEnumerable<string> Log(SwitchObserved observed)
    {
        // Shorter gaps are nights. They are listed in the plan, and need no warning.
        var gaps = observed.Gaps.Where(gap => (gap.To - gap.From).TotalMicroseconds > Micros.Day).ToList();
        if (gaps.Count > 0)
        {
            var longest = gaps.MaxBy(gap => gap.To - gap.From) ?? gaps[0];
            yield return $"the log has {Words.Count(gaps.Count, "gap")} of over a day, not counted as quiet time; the longest is from "
                + $"{Words.Time(longest.From)} to {Words.Time(longest.To)}.";
        }

        if (observed.UnmatchedEnds > 0)
        {
            yield return $"{Words.Count(observed.UnmatchedEnds, "disconnect")} had no connect. "
                + "Holds that began before the log, or in a gap, are missing from the ports in use.";
        }
    }
}

using PortPlanner.Ingest.Times;
using PortPlanner.Planner.Model;

namespace PortPlanner.Planner.Advice;

/// <summary>What an operator should know about a switch's plan, the most pressing first.</summary>
internal static class SwitchWarnings
{
    public static IEnumerable<string> For(SwitchPlan plan, IEnumerable<(string Class, ClassWarning Warning)> classWarnings) =>
        Budget(plan)
            .Concat(classWarnings.GroupBy(each => each.Warning.Summary, each => each.Class).Select(Summarise))
            .Concat(Log(plan.Observed))
            .Select(warning => $"{plan.Name}: {warning}");

    private static string Summarise(IGrouping<string, string> classes) =>
        $"{classes.Key}: {(classes.Count() == 1 ? "class" : "classes")} {Words.List([.. classes])}.";

    private static IEnumerable<string> Budget(SwitchPlan plan)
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
                + $"{Words.Count(plan.Recommended.PortsNeeded)} that would meet every target.";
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

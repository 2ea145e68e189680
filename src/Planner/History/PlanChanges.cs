namespace PortPlanner.Planner.History;

/// <summary>A class whose count differs between two plans. A count is null in the plan that lacks the class.</summary>
internal sealed record ClassChange(
    string Switch, string Class, int? PortsBefore, int? PortsAfter, IReadOnlyList<string> Causes, string Reason);

/// <summary>Says which classes changed between two plans, and what changed with them.</summary>
internal static class PlanChanges
{
    // A smaller move in a rate or a hold is no explanation.
    private const double NotableShare = 0.03;

    public static List<ClassChange> Between(PlanDigest before, PlanDigest after)
    {
        var (old, now) = (ByName(before), ByName(after));
        var settings = before.SettingsThatDiffer(after.Settings)
            .Select(key => (Cause: key, Text: $"{key} {before.Settings[key]} to {after.Settings[key]}")).ToList();
        return [.. now.Keys.Union(old.Keys)
            .Select(key => (Key: key, Old: old.GetValueOrDefault(key), New: now.GetValueOrDefault(key)))
            .Where(each => each.Old?.Ports != each.New?.Ports)
            .Select(each =>
            {
                List<(string Cause, string Text)> causes = each.Old is null ? [("new", "new in the plan")]
                    : each.New is null ? [("gone", "no longer in the plan")]
                    : [.. settings.Concat(Causes(each.Old, each.New)).DefaultIfEmpty(Remainder(each.Old, each.New))];
                return new ClassChange(
                    each.Key.Switch, each.Key.Class, each.Old?.Ports, each.New?.Ports, causes.ConvertAll(cause => cause.Cause),
                    string.Join("; ", causes.Select(cause => cause.Text)));
            })];
    }

    private static Dictionary<(string Switch, string Class), ClassDigest> ByName(PlanDigest plan) =>
        plan.Classes.DistinctBy(each => (each.Switch, each.Class)).ToDictionary(each => (each.Switch, each.Class));

    private static IEnumerable<(string Cause, string Text)> Causes(ClassDigest old, ClassDigest now)
    {
        static string Count(int? ports) => ports is int known ? Words.Count(known) : "none";
        static string Target(ClassDigest each) => $"{Words.Percent(each.Target)} {Words.InTime(each.WithinSeconds)}";
        static bool Moved(double? from, double? to) => to < from * (1 - NotableShare) || to > from * (1 + NotableShare);
        var (wasShort, isShort) = (old.PortsNeeded - old.PortsOnEvidence, now.PortsNeeded - now.PortsOnEvidence);
        (bool Holds, string Cause, string Text)[] causes =
        [
            (old.PortBudget != now.PortBudget && wasShort + isShort > 0, "budget",
                $"budget {Count(old.PortBudget)} to {Count(now.PortBudget)}"),
            (old.PortBudget == now.PortBudget && wasShort != isShort, "budget",
                isShort > 0 ? $"the budget now leaves it {Count(isShort)} short" : "the budget now covers it"),
            (Target(old) != Target(now), "target", $"target {Target(old)} to {Target(now)}"),
            (old.MinimumPorts != now.MinimumPorts, "minimum", $"minimum {Count(old.MinimumPorts)} to {Count(now.MinimumPorts)}"),
            (old.FixedPorts != now.FixedPorts, "fixed", $"fixed count {Count(old.FixedPorts)} to {Count(now.FixedPorts)}"),
            (Moved(old.RatePerSecond, now.RatePerSecond), "rate",
                $"rate {Words.Number(old.RatePerSecond * 3600)} to {Words.Number(now.RatePerSecond * 3600)} an hour"),
            (Moved(old.MeanHoldSeconds, now.MeanHoldSeconds), "hold",
                $"hold {Words.Duration(old.MeanHoldSeconds ?? 0)} to {Words.Duration(now.MeanHoldSeconds ?? 0)}"),
            (old.PeakInUse != now.PeakInUse, "peak", $"peak {Words.Count(old.PeakInUse)} to {Words.Count(now.PeakInUse)}"),
            (now.Ports > now.PortsOnEvidence, "heldUp", $"kept above {Count(now.PortsOnEvidence)} until the lower need has lasted"),
            (old.Ports > old.PortsOnEvidence && now.Ports == now.PortsOnEvidence && now.Ports < old.Ports, "released",
                "the earlier count was being kept until a lower need had lasted"),
        ];
        return causes.Where(cause => cause.Holds).Select(cause => (cause.Cause, cause.Text));
    }

    private static (string Cause, string Text) Remainder(ClassDigest old, ClassDigest now) =>
        old.PortsWithoutMargin == now.PortsWithoutMargin
            ? ("margin", "the margin for day-to-day variation changed")
            : ("pattern", $"the logged traffic's own need went from {old.PortsWithoutMargin} to {now.PortsWithoutMargin}");
}

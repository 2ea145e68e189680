using PortPlanner.Planner.Findings;

namespace PortPlanner.Reports.Sentences;

internal static class ChangeSentences
{
    public static string Of(ChangeCause cause) => cause switch
    {
        ClassAdded => "new in the plan",
        ClassGone => "no longer in the plan",
        SettingChanged setting => $"{setting.Key} {setting.Before} to {setting.After}",
        BudgetChanged budget => $"budget {Counts(budget.Before, budget.After)}",
        ShortageChanged { ShortByPorts: > 0 and int ports } => $"the budget now leaves it {Words.Count(ports)} short",
        ShortageChanged => "the budget now covers it",
        TargetChanged target => $"target {Words.Percent(target.Before)} {Words.InTime(target.WithinSecondsBefore)} "
            + $"to {Words.Percent(target.After)} {Words.InTime(target.WithinSecondsAfter)}",
        MinimumChanged minimum => $"minimum {Counts(minimum.Before, minimum.After)}",
        FixedCountChanged count => $"fixed count {Counts(count.Before, count.After)}",
        RateChanged rate => $"rate {Words.Number(rate.PerSecondBefore * 3600)} to {Words.Number(rate.PerSecondAfter * 3600)} an hour",
        HoldChanged hold => $"hold {Words.Duration(hold.SecondsBefore)} to {Words.Duration(hold.SecondsAfter)}",
        PeakChanged peak => $"peak {Counts(peak.Before, peak.After)}",
        CountHeldUp held => $"kept above {Words.Count(held.PortsOnEvidence)} until the lower need has lasted",
        CountReleased => "the earlier count was being kept until a lower need had lasted",
        MarginChanged => "the margin for day-to-day variation changed",
        PatternChanged need => $"the logged traffic's own need went from {need.Before} to {need.After}",
        _ => throw Sentence.Missing(cause),
    };

    public static string Counts(long? before, long? after) => $"{Count(before)} to {Count(after)}";

    private static string Count(long? ports) => ports is long known ? Words.Count(known) : "none";
}

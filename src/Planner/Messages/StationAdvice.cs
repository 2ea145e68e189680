using PortPlanner.Planner.Model;

namespace PortPlanner.Planner.Messages;

/// <summary>The sentences that go with a station's numbers.</summary>
internal static class StationAdvice
{
    public static string ForProcessor(StationPlan plan, double growth, bool hasTarget)
    {
        var peak = plan.Busiest;
        string target = peak.GrowthAtTarget < 0.001 * peak.GrowthAtSaturation ? "its target is out of reach at any load"
            : $"{(hasTarget ? "its target breaks" : "its delay doubles")} at {Times(peak.GrowthAtTarget)}";
        var first = plan.Starving.Where(type => type.Growth == plan.Starving[0].Growth).Select(type => type.Name).ToList();
        string starving = first.Count < plan.Starving.Count
            ? $", where {Words.List(first)} {(first.Count == 1 ? "starves" : "starve")} first"
            : "";
        string order = plan.BetterPriorities is { } better
            ? $" Serving in the order {string.Join(", ", better.Phases.Select(phase => phase.Name))} would make the "
                + $"mean {Words.Delay(better.MeanDelaySeconds)}."
            : "";
        return $"{State(plan, growth)} Against the traced load, {target} and it saturates "
            + $"at {Times(peak.GrowthAtSaturation)}{starving}.{order}";
    }

    public static string ForChannel(StationPlan plan, double growth) => State(plan, growth) + plan switch
    {
        { ServiceRate: { RecommendedPerSecond: double needed } rate } =>
            $" The cheapest rates that meet the targets give it {Words.Number(needed)} messages a second, "
                + $"against {Words.Number(rate.PresentPerSecond)} now"
                + (needed < rate.PresentPerSecond ? "; slowing it would also delay any flow over it that has no target." : "."),
        { Busiest.GrowthAtSaturation: double saturation } => $" It saturates at {Times(saturation)} the traced load.",
        _ => "",
    };

    public static string ForBatcher(StationPlan plan, double growth, bool knowsCollect)
    {
        if (plan.Batching is not { Present: var now, Recommended: var best })
        {
            return "";
        }

        static string Delays(BatchSettings each) =>
            string.Join(", ", new[] { each.QuietDelaySeconds, each.AverageDelaySeconds, each.BusiestDelaySeconds }.Select(Words.Delay));
        string present = (knowsCollect ? $"collect {Words.Count(now.Collect)} with " : "")
            + $"a timeout of {Words.Delay(now.TimeoutSeconds)}";
        return State(plan, growth)
            + (best is null ? (plan.Observed.Visits < Doubts.FewestVisits
                ? ""
                : " No settings are stable at that load: it needs a faster processor.")
            : best == now ? $" Its present {present} is as good as any."
            : $" Collect {Words.Count(best.Collect)} with a timeout of {Words.Delay(best.TimeoutSeconds)} gives {Delays(best)} at the "
                + "quiet, average and busiest loads; "
                + $"its present {present} gives {Delays(now)}.");
    }

    private static string Times(double? growth) => $"{Words.Number(growth ?? 0)} times";

    private static string State(StationPlan plan, double growth) =>
        (plan.Busiest.Start is null ? "At the traced load" : "In its busiest window")
        + (growth == 1 ? " " : $", times {Words.Number(growth)} for growth, ")
        + (plan.Busiest.Predicted.MeanDelaySeconds is double seconds
            ? $"it is {Words.Percent(plan.Busiest.Utilization)} busy and a visit takes {Words.Delay(seconds)}."
            : $"it is overloaded, with {Words.Percent(plan.Busiest.Utilization)} of what it can serve.");
}

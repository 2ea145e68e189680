using PortPlanner.Planner.Findings;
using PortPlanner.Planner.Model;

namespace PortPlanner.Reports.Sentences;

internal static class StationSentences
{
    public static string Of(DelayDoubt doubt) => doubt switch
    {
        TooFewVisits few => $"Too little data: {Words.Count(few.Visits, "visit")}, where a prediction needs {few.Needed}.",
        TooFewMessages few => $"Too little data: {Words.Count(few.Messages, "message")}, where a prediction needs {few.Needed}.",
        ModelDisagrees { PredictedSeconds: null } model =>
            $"{When(model)} the model is overloaded, yet the trace shows a mean delay of {Words.Delay(model.ObservedSeconds)}.",
        ModelDisagrees model => $"{When(model)} the model gives a mean delay of {Words.Delay(model.PredictedSeconds)}, "
            + $"but the trace shows {Words.Delay(model.ObservedSeconds)}.",
        ArrivalsNotRandom { Dispersion: > 1 } bursts =>
            $"Arrivals are bursty (their variance is {Words.Number(bursts.Dispersion)} times that of random ones), "
            + "so real delays are longer.",
        ArrivalsNotRandom => "Arrivals are more regular than random ones, so real delays are shorter.",
        ServicesOverlap both => $"{Words.Count(both.Overlaps)} of {Words.Count(both.Visits, "visit")} overlap another's service, "
            + "so this is not a single server. If it is a batcher, configure it as one; if a pool, plan it as ports.",
        ServiceNotExponential service => $"Its service times have a cv of {Words.Number(service.Cv)}, and the model assumes 1, "
            + $"so real delays are {(service.Cv < 1 ? "shorter" : "longer")}.",
        OverheadUnknown => "The trace does not show the overhead of a transfer; set overheadSeconds.",
        TimeoutGuessed => "The timer hardly ever fired, so the present timeout is a guess; set timeoutSeconds.",
        BatchEndsTogether => "Its messages end together with their batch, and the model ends each in turn, so real delays are longer.",
        DoubtfulChannels weak =>
            $"The model does not fit {(weak.Channels.Count == 1 ? "channel" : "channels")} {Words.List(weak.Channels)}.",
        ModelUnsolvable model => $"Its trace gives no model that can be solved ({model.Problem}).",
        _ => throw Sentence.Missing(doubt),
    };

    public static string Of(StationAdvice advice) => advice switch
    {
        ProcessorAdvice processor => State(processor.Peak, processor.Growth) + Headroom(processor) + Order(processor.BetterPriorities),
        ChannelAdvice channel => State(channel.Peak, channel.Growth) + Rate(channel),
        BatcherAdvice batcher => State(batcher.Peak, batcher.Growth) + Settings(batcher),
        NothingPredicted => "Nothing was predicted.",
        _ => throw Sentence.Missing(advice),
    };

    private static string When(ModelDisagrees model) => model.IsBusiestWindow ? "In the busiest window" : "At the average load";

    private static string Times(double? growth) => $"{Words.Number(growth ?? 0)} times";

    private static string State(StationLoad peak, double growth) =>
        (peak.Start is null ? "At the traced load" : "In its busiest window")
        + (growth == 1 ? " " : $", times {Words.Number(growth)} for growth, ")
        + (peak.Predicted.MeanDelaySeconds is double seconds
            ? $"it is {Words.Percent(peak.Utilization)} busy and a visit takes {Words.Delay(seconds)}."
            : $"it is overloaded, with {Words.Percent(peak.Utilization)} of what it can serve.");

    private static string Headroom(ProcessorAdvice advice)
    {
        string target = advice.IsTargetOutOfReach ? "its target is out of reach at any load"
            : $"{(advice.HasTarget ? "its target breaks" : "its delay doubles")} at {Times(advice.Peak.GrowthAtTarget)}";
        var first = advice.Starving.Where(type => type.Growth == advice.Starving[0].Growth).Select(type => type.Name).ToList();
        string starving = first.Count < advice.Starving.Count
            ? $", where {Words.List(first)} {(first.Count == 1 ? "starves" : "starve")} first"
            : "";
        return $" Against the traced load, {target} and it saturates at {Times(advice.Peak.GrowthAtSaturation)}{starving}.";
    }

    private static string Order(PriorityAdvice? better) => better is null ? ""
        : $" Serving in the order {string.Join(", ", better.Phases.Select(phase => phase.Name))} would make the mean "
            + $"{Words.Delay(better.MeanDelaySeconds)}.";

    private static string Rate(ChannelAdvice advice) => advice switch
    {
        { Rate: { RecommendedPerSecond: double needed, PresentPerSecond: double now } } =>
            $" The cheapest rates that meet the targets give it {Words.Number(needed)} messages a second, against {Words.Number(now)} now"
                + (needed < now ? "; slowing it would also delay any flow over it that has no target." : "."),
        { Peak.GrowthAtSaturation: double saturation } => $" It saturates at {Times(saturation)} the traced load.",
        _ => "",
    };

    private static string Settings(BatcherAdvice advice)
    {
        static string Delays(BatchSettings each) =>
            string.Join(", ", new[] { each.QuietDelaySeconds, each.AverageDelaySeconds, each.BusiestDelaySeconds }.Select(Words.Delay));
        var now = advice.Present;
        string present = (advice.KnowsCollect ? $"collect {Words.Count(now.Collect)} with " : "")
            + $"a timeout of {Words.Delay(now.TimeoutSeconds)}";
        return advice.Best switch
        {
            null => advice.WasSearched ? " No settings are stable at that load: it needs a faster processor." : "",
            var best when best == now => $" Its present {present} is as good as any.",
            var best => $" Collect {Words.Count(best.Collect)} with a timeout of {Words.Delay(best.TimeoutSeconds)} gives {Delays(best)} "
                + $"at the quiet, average and busiest loads; its present {present} gives {Delays(now)}.",
        };
    }
}

using PortPlanner.Estimation.Messages;
using PortPlanner.Planner.Model;

namespace PortPlanner.Planner.Messages;

/// <summary>The reasons not to rely on a predicted delay. Each is null if it does not hold.</summary>
internal static class Doubts
{
    public const int FewestVisits = 200;

    // A difference must be both clear, in standard errors, and large enough to change a decision.
    private const double DisagreementErrors = 3, DisagreementShare = 0.15;

    public static string? TooFew(long count, string what) => count >= FewestVisits ? null
        : $"Too little data: {Words.Count(count, what)}, where a prediction needs {FewestVisits}.";

    public static string? Disagreement(DelayTally observed, double? predictedSeconds, bool isBusiest)
    {
        string when = isBusiest ? "In the busiest window" : "At the average load";
        return observed.Count < FewestVisits ? null
            : predictedSeconds is not double predicted
                ? $"{when} the model is overloaded, yet the trace shows a mean delay of {Words.Delay(observed.MeanSeconds)}."
            : Math.Abs(predicted - observed.MeanSeconds)
                > Math.Max(DisagreementErrors * observed.ErrorSeconds, DisagreementShare * observed.MeanSeconds)
                ? $"{when} the model gives a mean delay of {Words.Delay(predicted)}, but the trace "
                    + $"shows {Words.Delay(observed.MeanSeconds)}."
            : null;
    }

    public static string? NotRandom(ArrivalPattern arrivals) =>
        Math.Abs(Math.Log(Math.Max(1e-9, arrivals.Dispersion)))
            > Math.Max(Math.Log(1.5), 4 * Math.Sqrt(2.0 / Math.Max(1, arrivals.BlockPairs))) && arrivals.BlockPairs >= 10
            ? arrivals.Dispersion > 1
                ? $"Arrivals are bursty (their variance is {Words.Number(arrivals.Dispersion)} times that of random ones), so real "
                    + "delays are longer."
                : "Arrivals are more regular than random ones, so real delays are shorter."
            : null;

    public static string? Overlap(StationTally station) => station.Overlaps <= station.Delay.Count / 100 ? null
        : $"{Words.Count(station.Overlaps)} of {Words.Count(station.Delay.Count, "visit")} overlap another's service, so this is not a "
            + "single server. "
            + "If it is a batcher, configure it as one; if a pool, plan it as ports.";

    public static string? NotExponential(double cv) => Math.Abs(cv - 1) <= 0.3 ? null
        : $"Its service times have a cv of {Words.Number(cv)}, and the model assumes 1, so real delays "
            + $"are {(cv < 1 ? "shorter" : "longer")}.";

    public static VisitsObserved Observed(DelayTally delay, Moments service, double seconds) =>
        new(delay.Count, delay.Count / seconds, delay.MeanSeconds, service.MeanSeconds, service.Cv)
        {
            DelaySeconds = new(delay.PercentileSeconds(0.5), delay.PercentileSeconds(0.9), delay.PercentileSeconds(0.99)),
        };

    public static List<string> Of(params string?[] doubts) => [.. doubts.OfType<string>().Distinct()];
}

using PortPlanner.Estimation.Messages;
using PortPlanner.Planner.Findings;
using PortPlanner.Planner.Model;

namespace PortPlanner.Planner.Messages;

/// <summary>The reasons not to rely on a predicted delay. Each is null if it does not hold.</summary>
internal static class Doubts
{
    public const int FewestVisits = 200;

    // A difference must be both clear, in standard errors, and large enough to change a decision.
    private const double DisagreementErrors = 3, DisagreementShare = 0.15;

    public static TooFewVisits? TooFew(DelayTally visits) => visits.Count < FewestVisits ? new(visits.Count, FewestVisits) : null;

    public static ModelDisagrees? Disagreement(DelayTally observed, double? predictedSeconds, bool isBusiest)
    {
        double allowedSeconds = Math.Max(DisagreementErrors * observed.ErrorSeconds, DisagreementShare * observed.MeanSeconds);
        bool differs = predictedSeconds is not double predicted || Math.Abs(predicted - observed.MeanSeconds) > allowedSeconds;
        return differs && observed.Count >= FewestVisits ? new(isBusiest, predictedSeconds, observed.MeanSeconds) : null;
    }

    public static ArrivalsNotRandom? NotRandom(ArrivalPattern arrivals)
    {
        // Off by half as much again, and by four standard errors of the logarithm.
        double allowed = Math.Max(Math.Log(1.5), 4 * Math.Sqrt(2.0 / Math.Max(1, arrivals.BlockPairs)));
        return arrivals.BlockPairs >= 10 && Math.Abs(Math.Log(Math.Max(1e-9, arrivals.Dispersion))) > allowed
            ? new(arrivals.Dispersion)
            : null;
    }

    public static ServicesOverlap? Overlap(StationTally station) =>
        station.Overlaps > station.Delay.Count / 100 ? new(station.Overlaps, station.Delay.Count) : null;

    public static ServiceNotExponential? NotExponential(double cv) => Math.Abs(cv - 1) <= 0.3 ? null : new(cv);

    public static VisitsObserved Observed(DelayTally delay, Moments service, double seconds) =>
        new(delay.Count, delay.Count / seconds, delay.MeanSeconds, service.MeanSeconds, service.Cv)
        {
            DelaySeconds = new(delay.PercentileSeconds(0.5), delay.PercentileSeconds(0.9), delay.PercentileSeconds(0.99)),
        };

    public static List<DelayDoubt> Of(params DelayDoubt?[] doubts) => [.. doubts.OfType<DelayDoubt>()];
}

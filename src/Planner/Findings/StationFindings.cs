using PortPlanner.Planner.Model;

namespace PortPlanner.Planner.Findings;

/// <summary>A reason not to rely on the delay predicted for a station or a flow.</summary>
internal abstract record DelayDoubt : Finding;

internal sealed record TooFewVisits(long Visits, int Needed) : DelayDoubt;

internal sealed record TooFewMessages(long Messages, int Needed) : DelayDoubt;

/// <summary>The prediction is null if the model is overloaded.</summary>
internal sealed record ModelDisagrees(bool IsBusiestWindow, double? PredictedSeconds, double ObservedSeconds) : DelayDoubt;

/// <summary>The dispersion is above 1 for bursts, and below it for regular arrivals.</summary>
internal sealed record ArrivalsNotRandom(double Dispersion) : DelayDoubt;

internal sealed record ServicesOverlap(long Overlaps, long Visits) : DelayDoubt;

internal sealed record ServiceNotExponential(double Cv) : DelayDoubt;

internal sealed record OverheadUnknown : DelayDoubt;

internal sealed record TimeoutGuessed : DelayDoubt;

internal sealed record BatchEndsTogether : DelayDoubt;

internal sealed record DoubtfulChannels(IReadOnlyList<string> Channels) : DelayDoubt;

/// <summary>The problem is as the solver states it.</summary>
internal sealed record ModelUnsolvable(string Problem) : DelayDoubt;

/// <summary>What goes with a station's numbers. The peak is its busiest load.</summary>
internal abstract record StationAdvice : Finding;

internal sealed record ProcessorAdvice(
    StationLoad Peak, double Growth, bool HasTarget, IReadOnlyList<Starving> Starving, PriorityAdvice? BetterPriorities) : StationAdvice
{
    /// <summary>Whether the target breaks at next to no load.</summary>
    public bool IsTargetOutOfReach => Peak.GrowthAtTarget < 0.001 * Peak.GrowthAtSaturation;
}

internal sealed record ChannelAdvice(StationLoad Peak, double Growth, RateAdvice Rate) : StationAdvice;

/// <param name="Peak">Its busiest load.</param>
/// <param name="Growth">The plan's.</param>
/// <param name="Present">Its settings.</param>
/// <param name="KnowsCollect">False if the present collect is a guess.</param>
/// <param name="WasSearched">False if there were too few visits to look for better settings.</param>
/// <param name="Best">Null if none were found.</param>
internal sealed record BatcherAdvice(
    StationLoad Peak, double Growth, BatchSettings Present, bool KnowsCollect, bool WasSearched, BatchSettings? Best) : StationAdvice;

internal sealed record NothingPredicted : StationAdvice;

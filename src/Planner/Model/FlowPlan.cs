using PortPlanner.Planner.Findings;

namespace PortPlanner.Planner.Model;

internal sealed record FlowObserved(
    long Messages, double ArrivalRatePerSecond, double MeanDelaySeconds, double P50Seconds, double P90Seconds, double P99Seconds);

/// <summary>With growth, but for the last.</summary>
internal sealed record FlowPredicted(
    double? MeanDelaySeconds, double? P50Seconds, double? P90Seconds, double? P99Seconds, double? WithoutGrowthSeconds);

internal sealed record FlowLoad(FlowObserved Observed, FlowPredicted Predicted, string? Bottleneck);

internal sealed record RoutePlan(double Share, IReadOnlyList<string> Channels);

/// <summary>The delay of a flow or a group over the channels, at the average load and in the channels' busiest window.</summary>
internal sealed record FlowPlan
{
    public required string Name { get; init; }

    public required FlowObserved Observed { get; init; }

    public required FlowPredicted Predicted { get; init; }

    public required string? Bottleneck { get; init; }

    /// <summary>Null if it had no message in that window.</summary>
    public required FlowLoad? Busiest { get; init; }

    public required double? TargetSeconds { get; init; }

    /// <summary>The share that the target is for.</summary>
    public required double TargetPercentile { get; init; }

    /// <summary>With today's channels, at the busiest load with growth; null if it has no target.</summary>
    public required bool? MeetsTarget { get; init; }

    public bool Reliable => Warnings.Count == 0;

    public required IReadOnlyList<DelayDoubt> Warnings { get; init; }

    /// <summary>Empty for a group.</summary>
    public required IReadOnlyList<RoutePlan> Routes { get; init; }

    /// <summary>The share of messages within each delay: observed, predicted, and predicted with growth.</summary>
    public required IReadOnlyList<Curve> Curves { get; init; }
}

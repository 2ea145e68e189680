using PortPlanner.Estimation.Messages;
using PortPlanner.Planner.Findings;
using PortPlanner.Solvers.Batching;

namespace PortPlanner.Planner.Model;

/// <summary>What a trace shows of some visits, before any growth. Counts are of the trace, and rates allow for sampling.</summary>
internal sealed record VisitsObserved(
    long Visits, double ArrivalRatePerSecond, double MeanDelaySeconds, double MeanServiceSeconds, double ServiceCv)
{
    public Percentiles? DelaySeconds { get; init; }
}

internal sealed record Percentiles(double P50, double P90, double P99);

/// <summary>Null where a queue grows without bound, or nothing could be predicted.</summary>
/// <param name="MeanDelaySeconds">With the plan's growth.</param>
/// <param name="WithoutGrowthSeconds">At the trace's own load, to hold against what was observed.</param>
internal sealed record DelayPredicted(double? MeanDelaySeconds, double? WithoutGrowthSeconds);

/// <summary>A station at one load.</summary>
internal record StationLoad
{
    /// <summary>Of the busiest window; null for the whole observed time.</summary>
    public DateTimeOffset? Start { get; init; }

    /// <summary>With growth; 1 or more if it is overloaded.</summary>
    public required double Utilization { get; init; }

    public required VisitsObserved Observed { get; init; }

    public required DelayPredicted Predicted { get; init; }

    /// <summary>The multiple of the trace's load at which the first target breaks; with no target, at which the delay doubles.</summary>
    public double? GrowthAtTarget { get; init; }

    public double? GrowthAtSaturation { get; init; }

    /// <summary>A type's delay is all that one of its messages spends at the station.</summary>
    public IReadOnlyList<TypePlan> Types { get; init; } = [];

    public IReadOnlyList<TypePlan> Phases { get; init; } = [];

    /// <summary>The estimated model, within the run's folder, for <c>solve</c>.</summary>
    public string? ModelFile { get; init; }
}

internal sealed record TypePlan(string Name, int? Priority, double? TargetSeconds, VisitsObserved Observed, DelayPredicted Predicted);

/// <summary>A station at its average load, with its busiest window and the advice.</summary>
internal sealed record StationPlan : StationLoad
{
    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    public StationPlan(StationLoad average, string name, StationKind kind, StationLoad busiest, Finding advice)
        : base(average) => (Name, Kind, Busiest, Advice) = (name, kind, busiest, advice);

    public string Name { get; }

    public StationKind Kind { get; }

    /// <summary>The solver: node, priority, network, batching, or replay for workers.</summary>
    public string? Model { get; init; }

    /// <summary>For workers, the reason of their class.</summary>
    public Finding Advice { get; }

    public bool Reliable => Warnings.Count == 0;

    /// <summary>Where prediction and trace disagree, or an assumption fails.</summary>
    public IReadOnlyList<Finding> Warnings { get; init; } = [];

    public IReadOnlyList<CodedFinding> Findings => CodedFinding.Of(Warnings);

    public double? TargetSeconds { get; init; }

    public StationLoad Busiest { get; }

    /// <summary>Each type with the multiple of the busiest load from which its delay is unbounded, the first to starve first.</summary>
    public IReadOnlyList<Starving> Starving { get; init; } = [];

    /// <summary>Null unless another order is clearly better.</summary>
    public PriorityAdvice? BetterPriorities { get; init; }

    /// <summary>A channel's, in messages a second.</summary>
    public RateAdvice? ServiceRate { get; init; }

    public BatchingAdvice? Batching { get; init; }

    public WorkerAdvice? Workers { get; init; }

    /// <summary>The mean delay against multiples of the busiest load.</summary>
    public IReadOnlyList<Curve> Curves { get; init; } = [];
}

internal sealed record Starving(string Name, double Growth);

/// <param name="MeanDelaySeconds">At the busiest load with growth.</param>
/// <param name="Phases">Their new priorities, the highest first.</param>
/// <param name="Types">What each type's delay then is.</param>
internal sealed record PriorityAdvice(double MeanDelaySeconds, IReadOnlyList<PhasePriority> Phases, IReadOnlyList<TypeDelay> Types);

internal sealed record PhasePriority(string Name, int? PresentPriority, int Priority);

internal sealed record TypeDelay(string Name, double? MeanDelaySeconds);

/// <param name="PresentPerSecond">As observed.</param>
/// <param name="RecommendedPerSecond">Null if no target depends on it.</param>
internal sealed record RateAdvice(double PresentPerSecond, double? RecommendedPerSecond);

internal sealed record BatchingAdvice(
    double OverheadSeconds, double MeanBatch, TimerStart TimerStarts, bool EmptyTransfers, BatchSettings Present,
    BatchSettings? Recommended);

/// <summary>Some settings, and the mean delay that they give at each load with growth; null where they are unstable.</summary>
internal sealed record BatchSettings(
    int Collect, double TimeoutSeconds, double? QuietDelaySeconds, double? AverageDelaySeconds, double? BusiestDelaySeconds);

/// <param name="Recommended">The ports of the service's class.</param>
/// <param name="SampledShare">The share of its requests that the spans have.</param>
/// <param name="MeanSelfSeconds">A hold less its calls to other services.</param>
/// <param name="MeanQueuedSeconds">From producer to consumer; null if it consumes nothing.</param>
internal sealed record WorkerAdvice(int Recommended, double SampledShare, double MeanSelfSeconds, double? MeanQueuedSeconds);

/// <summary>Points to draw, as two lists of one length.</summary>
internal sealed record Curve(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    public static Curve Of(string name, IEnumerable<(double X, double? Y)> points)
    {
        var known = points.Where(point => point.Y is not null).ToList();
        return new(name, known.ConvertAll(point => point.X), known.ConvertAll(point => point.Y ?? 0));
    }
}

/// <summary>A model to be written out for <c>solve</c>. Its rates are the trace's, and growth is a field of its own.</summary>
internal sealed record EstimatedModel(string Path, string Kind, object Model);

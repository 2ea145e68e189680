namespace PortPlanner.Solvers.Priority;

/// <summary>The long-run behaviour of a <see cref="PriorityModel"/>.</summary>
public sealed class PriorityResult
{
    internal PriorityResult()
    {
    }

    /// <summary>False if the server is saturated. Phases above the critical priority still have finite times.</summary>
    public bool Stable => CriticalPriority is null;

    /// <summary>The work, lost work included, that serving every job would take per unit of time.</summary>
    public double OfferedLoad { get; internal init; }

    /// <summary>The share of time that the server is busy.</summary>
    public double Utilization { get; internal init; }

    /// <summary>The priority that is served only in part, with nothing below it served; null if stable.</summary>
    public int? CriticalPriority { get; internal init; }

    /// <summary>The share of the jobs entering a phase of the critical priority that leave it; null if stable.</summary>
    public double? ReductionFactor { get; internal init; }

    /// <summary>Where the result is not exact.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Each phase, in the model's order.</summary>
    public IReadOnlyList<PhaseResult> Phases { get; internal init; } = [];

    /// <summary>Each chain, in the model's order.</summary>
    public IReadOnlyList<ChainResult> Chains { get; internal init; } = [];
}

/// <summary>One phase's part of a <see cref="PriorityResult"/>.</summary>
public sealed class PhaseResult
{
    internal PhaseResult(string name) => Name = name;

    /// <summary>The phase.</summary>
    public string Name { get; }

    /// <summary>Jobs that finish it per unit of time.</summary>
    public double Throughput { get; internal init; }

    /// <summary>Its share of the server's time, lost work included.</summary>
    public double Utilization { get; internal init; }

    /// <summary>From entering its queue to the end of service; null if that is unbounded, or no job gets there.</summary>
    public double? MeanTransferTime { get; internal init; }
}

/// <summary>One chain's part of a <see cref="PriorityResult"/>.</summary>
public sealed class ChainResult
{
    internal ChainResult(string name) => Name = name;

    /// <summary>The chain.</summary>
    public string Name { get; }

    /// <summary>Its jobs that get through per unit of time. With forks, each branch that ends counts as its part of a job.</summary>
    public double Throughput { get; internal init; }

    /// <summary>Its share of the server's time, lost work included.</summary>
    public double Utilization { get; internal init; }

    /// <summary>
    /// From a job's arrival until it leaves; with forks, the sum over all branches. Null if that is unbounded, or there are no jobs.
    /// </summary>
    public double? MeanTransferTime { get; internal init; }
}

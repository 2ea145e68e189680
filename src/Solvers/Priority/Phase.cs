namespace PortPlanner.Solvers.Priority;

/// <summary>One step of a job's work.</summary>
public sealed record Phase
{
    /// <summary>A name that no other phase has.</summary>
    public required string Name { get; init; }

    /// <summary>A larger number is served first.</summary>
    public int Priority { get; init; }

    /// <summary>The service that it takes.</summary>
    public required ServiceTime Service { get; init; }

    /// <summary>What becomes of its service when it is interrupted.</summary>
    public Preemption OnPreemption { get; init; }

    /// <summary>Where the job may go next. With the rest of the probability it leaves.</summary>
    public IReadOnlyList<Branch> Next { get; init; } = [];

    /// <summary>The phases that each get a job when this one ends, in this order and before any of <see cref="Next"/>.</summary>
    public IReadOnlyList<string> Fork { get; init; } = [];
}

/// <summary>One way on from a phase.</summary>
public sealed record Branch
{
    /// <summary>The phase that it leads to.</summary>
    public required string Phase { get; init; }

    /// <summary>The share of jobs that take it.</summary>
    public required double Probability { get; init; }
}

/// <summary>What becomes of an interrupted service.</summary>
public enum Preemption
{
    /// <summary>It goes on from where it stopped.</summary>
    Resume,

    /// <summary>It starts again, with a newly drawn length.</summary>
    RepeatResampled,

    /// <summary>It starts again, with the same length.</summary>
    RepeatIdentical,
}

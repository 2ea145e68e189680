namespace PortPlanner.Solvers.Priority;

/// <summary>Jobs that arrive at random, singly or in batches, and start in one phase.</summary>
public sealed record Chain
{
    /// <summary>A name that no other chain has.</summary>
    public required string Name { get; init; }

    /// <summary>Arrivals per unit of time, where a batch is one arrival.</summary>
    public required double ArrivalRate { get; init; }

    /// <summary>The phase that its jobs enter.</summary>
    public required string First { get; init; }

    /// <summary>The distribution of jobs in an arrival; empty for one job.</summary>
    public IReadOnlyList<BatchSize> Batch { get; init; } = [];

    internal double MeanBatch => MeanOverBatches(size => size);

    /// <summary>How many of its own batch a job has ahead of it, on average; and as many behind.</summary>
    internal double MatesAhead => MeanOverBatches(size => size * (size - 1) / 2) / MeanBatch;

    private double MeanOverBatches(Func<double, double> value) => Batch.Count == 0
        ? value(1)
        : Batch.Sum(batch => batch.Probability * value(batch.Size)) / Batch.Sum(batch => batch.Probability);
}

/// <summary>One size that a batch can have.</summary>
public sealed record BatchSize
{
    /// <summary>The jobs in it.</summary>
    public required int Size { get; init; }

    /// <summary>The share of batches with this size.</summary>
    public required double Probability { get; init; }
}

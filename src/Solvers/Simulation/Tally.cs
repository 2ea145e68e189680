using MathNet.Numerics.Statistics;

namespace PortPlanner.Solvers.Simulation;

/// <summary>A ratio of two sums, each kept by batch.</summary>
internal sealed class Tally(Experiment experiment, double[] denominators)
{
    private readonly double[] _numerators = new double[Experiment.Batches];

    public void Observe(double value) => Add(value, 1);

    public void Add(double amount, double observations = 0)
    {
        if (experiment.Batch is >= 0 and int batch)
        {
            _numerators[batch] += amount;
            denominators[batch] += observations;
        }
    }

    /// <summary>The ratio and its standard error; null if a batch has nothing to divide by.</summary>
    public (double, double)? Estimate()
    {
        double ratio = _numerators.Sum() / denominators.Sum();
        double spread = _numerators.Zip(denominators, (above, below) => above - (ratio * below)).StandardDeviation();
        return denominators.Contains(0) ? null : (ratio, spread / denominators.Average() / Math.Sqrt(Experiment.Batches));
    }
}

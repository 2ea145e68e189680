using MathNet.Numerics.Statistics;

namespace PortPlanner.Solvers.Simulation;

/// <summary>Observations kept whole, for figures that are not ratios of sums.</summary>
internal sealed class Samples
{
    private readonly List<(int Batch, double Value)> _values = [];

    public void Add(int batch, double value)
    {
        if (batch >= 0)
        {
            _values.Add((batch, value));
        }
    }

    /// <summary>It needs a few values beyond the percentile in each batch.</summary>
    public (double, double)? Percentile(double share) =>
        Estimate(values => ArrayStatistics.QuantileInplace(values, share), (int)(3 / (1 - share)));

    /// <summary>The figure of all the values, since that of a batch is biased, with a standard error from the batches.</summary>
    public (double, double)? Estimate(Func<double[], double> figure, int fewest = 2)
    {
        var batches = _values.GroupBy(each => each.Batch, each => each.Value).Select(batch => batch.ToArray()).ToList();
        return batches.Count(batch => batch.Length >= fewest) < Experiment.Batches
            ? null
            : (figure([.. _values.Select(each => each.Value)]), batches.Select(figure).StandardDeviation() / Math.Sqrt(Experiment.Batches));
    }
}

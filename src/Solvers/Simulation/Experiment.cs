using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace PortPlanner.Solvers.Simulation;

// The simulators are the check on the solvers, so they share the models' fields with them and nothing else.

/// <param name="Name">The path of the same figure in the solver's result, such as <c>phases.p1.utilization</c>.</param>
/// <param name="Value">What was measured.</param>
/// <param name="HalfWidth">Of its 95% confidence interval.</param>
internal sealed record SimulatedValue(string Name, double Value, double HalfWidth);

/// <summary>One long seeded run, cut into a warm-up and equal batches whose spread gives the confidence intervals.</summary>
internal sealed class Experiment(int seed, int arrivals)
{
    public const int Batches = 30;
    public const double Confidence = 0.95;

    private const int WarmUpBatches = 3;

    private readonly Xoshiro256StarStar _random = new(seed, threadSafe: false);
    private readonly List<(string Name, Func<(double, double)?> Estimate)> _figures = [];
    private readonly double[] _durations = new double[Batches];
    private long _arrived;
    private double _now;

    /// <summary>Negative during the warm-up.</summary>
    public int Batch { get; private set; } = -WarmUpBatches;

    public bool IsRunning => _arrived < arrivals;

    public double Now
    {
        get => _now;
        set
        {
            _durations[Math.Max(0, Batch)] += Batch < 0 ? 0 : value - _now;
            _now = value;
        }
    }

    /// <summary>Counts an arrival at a queue, which is what the run's length is measured in.</summary>
    public void Count() => Batch = (int)Math.Min(Batches - 1, (++_arrived * (Batches + WarmUpBatches) / arrivals) - WarmUpBatches);

    public double Uniform() => _random.NextDouble();

    /// <summary>Infinite for a rate of 0.</summary>
    public double Exponential(double rate) => rate == 0 ? double.PositiveInfinity : -Math.Log(1 - Uniform()) / rate;

    public double Draw(ServiceTime service) => service.Cv < 1e-9
        ? service.Mean
        : service.Mean * Gamma.Sample(_random, 1 / (service.Cv * service.Cv), 1 / (service.Cv * service.Cv));

    /// <summary>Draws places in a list, each by its weight.</summary>
    public Func<int> Picker(IEnumerable<double> weights)
    {
        double total = 0;
        double[] sums = [.. weights.Select(weight => total += weight)];
        return () =>
        {
            int found = Array.BinarySearch(sums, (1 - Uniform()) * total);
            return found < 0 ? ~found : found;
        };
    }

    /// <summary>A mean over observations.</summary>
    public Tally Mean(string name) => Ratio(name, new double[Batches]);

    /// <summary>A total over the time that has passed.</summary>
    public Tally PerTime(string name) => Ratio(name, _durations);

    /// <summary>The mean, variance and percentiles of some delays.</summary>
    public Action<double> Distribution(string prefix)
    {
        var samples = new Samples();
        _figures.Add(($"{prefix}.mean", () => samples.Estimate(values => values.Average())));
        _figures.Add(($"{prefix}.variance", () => samples.Estimate(MathNet.Numerics.Statistics.ArrayStatistics.Variance)));
        foreach (int percent in (int[])[50, 90, 99])
        {
            _figures.Add(($"{prefix}.p{percent}", () => samples.Percentile(percent / 100.0)));
        }

        return delay => samples.Add(Batch, delay);
    }

    /// <summary>The figures for which every batch has enough observations.</summary>
    public List<SimulatedValue> Results()
    {
        double width = StudentT.InvCDF(0, 1, Batches - 1, (1 + Confidence) / 2);
        return [.. _figures.SelectMany(figure => figure.Estimate() is (double value, double error) && double.IsFinite(value + error)
            ? [new(figure.Name, value, width * error)]
            : Array.Empty<SimulatedValue>())];
    }

    private Tally Ratio(string name, double[] denominators)
    {
        var tally = new Tally(this, denominators);
        _figures.Add((name, tally.Estimate));
        return tally;
    }
}

using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;

namespace PortPlanner.Estimation.Messages;

/// <summary>Observed delays in bounded memory: their mean with its error, and their percentiles to half a percent.</summary>
internal sealed class DelayTally
{
    private const double BinsPerDoubling = 128;
    private const int FewestBatches = 16;

    private readonly Dictionary<int, (long Count, double Seconds)> _bins = [];

    // Successive delays are correlated, so the error is taken from the means of long runs. Runs double as the count grows.
    private List<double> _batchSums = [0];
    private long _batchSize = 1;

    public long Count { get; private set; }

    public double TotalSeconds { get; private set; }

    public double MeanSeconds => TotalSeconds / Math.Max(1, Count);

    public double ErrorSeconds => _batchSums.Count < 3
        ? MeanSeconds
        : _batchSums[..^1].StandardDeviation() / _batchSize / Math.Sqrt(_batchSums.Count - 1);

    public void Add(double seconds)
    {
        ref var bin = ref CollectionsMarshal.GetValueRefOrAddDefault(
            _bins, (int)Math.Floor(BinsPerDoubling * Math.Log2(Math.Max(seconds, 1e-9))), out _);
        (bin, TotalSeconds) = ((bin.Count + 1, bin.Seconds + seconds), TotalSeconds + seconds);
        _batchSums[^1] += seconds;
        if (++Count % _batchSize == 0)
        {
            (_batchSums, _batchSize) = _batchSums.Count == 2 * FewestBatches
                ? ([.. _batchSums.Chunk(2).Select(pair => pair.Sum())], 2 * _batchSize)
                : (_batchSums, _batchSize);
            _batchSums.Add(0);
        }
    }

    public double PercentileSeconds(double share)
    {
        long below = 0;
        var (count, seconds) = _bins.OrderBy(bin => bin.Key).FirstOrDefault(bin => (below += bin.Value.Count) >= share * Count).Value;
        return seconds / Math.Max(1, count);
    }

    public double ShareWithin(double seconds) =>
        (double)_bins.Values.Where(bin => bin.Seconds <= seconds * bin.Count).Sum(bin => bin.Count) / Math.Max(1, Count);
}

namespace PortPlanner.Solvers.Numerics;

/// <summary>
/// A distribution on the whole numbers, given by the ratios p(n + 1) / p(n), which must not rise with n.
/// </summary>
/// <remarks>
/// Weights are built outward from the mode, so none overflows, no factorial is formed, and the relative error grows
/// only with the distance from the mode. The work is proportional to the standard deviation, not to the mean.
/// </remarks>
internal sealed class UnimodalDistribution
{
    private readonly double[] _probabilities;

    /// <param name="ratio">p(n + 1) / p(n).</param>
    /// <param name="last">The largest value that can occur.</param>
    /// <param name="negligible">Values less likely than this share of the mode are left out.</param>
    public UnimodalDistribution(Func<long, double> ratio, long last, double negligible)
    {
        long mode = Search.First(0, last, n => ratio(n) < 1);
        List<double> weights = [];
        double weight = 1;
        for (long n = mode - 1; n >= 0 && (weight /= ratio(n)) > negligible; n--)
        {
            weights.Add(weight);
        }

        First = mode - weights.Count;
        weights.Reverse();
        weights.Add(weight = 1);
        for (long n = mode; n < last && (weight *= ratio(n)) > negligible; n++)
        {
            weights.Add(weight);
        }

        double total = weights.Sum();
        _probabilities = [.. weights.Select(each => each / total)];
    }

    public long First { get; }

    public long Last => First + _probabilities.Length - 1;

    public double this[long n] => n < First || n > Last ? 0 : _probabilities[n - First];
}

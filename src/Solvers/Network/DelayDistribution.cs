using MathNet.Numerics.Distributions;

namespace PortPlanner.Solvers.Network;

/// <summary>The end-to-end delay of a flow, a group or a whole network: a mixture over routes of sums of exponential times.</summary>
public sealed class DelayDistribution
{
    private readonly (double Share, double[] Rates)[] _routes;

    /// <param name="routes">Each with a weight, and for each of its channels the service rate less the load.</param>
    internal DelayDistribution(IEnumerable<(double Weight, double[] Rates)> routes)
    {
        (double Weight, double[] Rates)[] used = [.. routes.Where(route => route.Weight > 0)];
        double total = used.Sum(route => route.Weight);
        _routes = Array.ConvertAll(used, route => (route.Weight / total, route.Rates));
        double mean = Mean = _routes.Sum(route => route.Share * route.Rates.Sum(rate => 1 / rate));

        // The paper's equation 14, as the variance within routes plus that between them, so that nothing cancels.
        Variance = _routes.Sum(route =>
            route.Share * (route.Rates.Sum(rate => 1 / (rate * rate)) + Math.Pow(route.Rates.Sum(rate => 1 / rate) - mean, 2)));
    }

    /// <summary>The mean delay.</summary>
    public double Mean { get; }

    /// <summary>Its variance.</summary>
    public double Variance { get; }

    /// <summary>The probability density of a delay.</summary>
    /// <exception cref="ModelException">The time is negative.</exception>
    public double Density(double time) => Checked(time).Density;

    /// <summary>The share of messages whose delay is at most <paramref name="time"/>.</summary>
    /// <exception cref="ModelException">The time is negative.</exception>
    public double ProbabilityWithin(double time) => Checked(time).Below;

    /// <summary>The delay that a given share of messages, such as 0.99, do not exceed.</summary>
    /// <exception cref="ModelException">The share is not between 0 and 1.</exception>
    public double Percentile(double share)
    {
        Require.Share(share, "percentile");

        // Newton's method on the logarithms of the time and of the nearer tail, from a lognormal guess, inside a bracket.
        double spread = Math.Log(1 + (Variance / (Mean * Mean))), low = 0, high = Mean / (1 - share);
        double time = Math.Min(high, Mean * Math.Exp((Normal.InvCDF(0, 1, share) * Math.Sqrt(spread)) - (spread / 2)));
        for (int round = 0; round < 200; round++)
        {
            var point = At(time);
            double tail = share < 0.5 ? point.Below : point.Above;
            double excess = share < 0.5 ? Math.Log(tail / share) : Math.Log((1 - share) / tail);
            (low, high) = excess < 0 ? (time, high) : (low, time);
            double step = -excess * tail / (time * point.Density), next = time * (share < 0.5 ? Math.Exp(step) : 1 + step);

            // The error left after a step is about its square.
            if (Math.Abs(step) < 1e-7)
            {
                return next;
            }

            time = next > low && next < high && round % 8 < 7 ? next : low > 0 ? Math.Sqrt(low) * Math.Sqrt(high) : high / 1000;
        }

        return time;
    }

    private DelayPoint Checked(double time)
    {
        Require.NotNegative(time, "time");
        return At(time);
    }

    private DelayPoint At(double time)
    {
        double density = 0, below = 0, above = 0;
        foreach (var (share, rates) in _routes)
        {
            var point = ExponentialSum.At(rates, time);
            (density, below, above) = (density + (share * point.Density), below + (share * point.Below), above + (share * point.Above));
        }

        return new(density, Math.Min(1, below), Math.Min(1, above));
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace PortPlanner.Solvers.Network;

/// <summary>A distribution at one time. The smaller of the two probabilities is accurate relative to its own size.</summary>
internal readonly record struct DelayPoint(double Density, double Below, double Above);

/// <summary>The sum of independent exponential times, whose transform is L(s) = product of rate / (rate + s): Wong's equation 5.</summary>
/// <remarks>
/// Partial fractions cancel for close rates, and uniformisation takes as many steps as the rates are apart. So the inversion
/// integral is taken along a parabola round the poles, by the midpoint rule, whose error then falls geometrically whatever the
/// rates. The parabola crosses the axis at the integrand's saddle point, where no terms cancel, so far tails keep their digits.
/// </remarks>
internal static class ExponentialSum
{
    // In units of 1 / time the step is 1, so a pole this far from the path costs exp(-2 pi 5).
    private const double Clearance = 5;

    // The path is followed until exp(s time) has fallen by this exponent.
    private const double Decay = 50;

    private static readonly Complex[] Turns =
        [.. Enumerable.Range(0, Steps(NetworkModel.MostHopsInARoute + 1)).Select(step => Complex.FromPolarCoordinates(1, step + 0.5))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DelayPoint At(ReadOnlySpan<double> rates, double time)
    {
        double slowest = double.MaxValue, mean = 0;
        foreach (double rate in rates)
        {
            (slowest, mean) = (Math.Min(slowest, rate), mean + (1 / rate));
        }

        if (time == 0 || time > 2000 * mean)
        {
            return time == 0 ? new(rates.Length == 1 ? rates[0] : 0, 0, 1) : new(0, 1, 0);
        }

        // Early on, L / s gives the share below, with its pole at 0. Later (1 - L) / s, which has none, gives the share above.
        bool isEarly = time < mean;
        double rightmost = isEarly ? 0 : -slowest * time;
        Span<double> nearness = stackalloc double[rates.Length];
        for (int index = 0; index < rates.Length; index++)
        {
            nearness[index] = (rates[index] * time) + rightmost;
        }

        double clearance = Saddle(nearness, isEarly), crossing = rightmost + clearance, exponent = crossing;
        for (int index = 0; index < rates.Length; index++)
        {
            nearness[index] = 1 / (nearness[index] + clearance);
            exponent += Math.Log(rates[index] * time * nearness[index]);
        }

        var (density, overS, plainOverS) = Integrate(nearness, crossing);
        double size = Math.Exp(exponent);
        double share = Math.Clamp(isEarly ? size * overS : (Math.Exp(crossing) * plainOverS) - (size * overS), 0, 1);
        return new(Math.Max(0, size * density / time), isEarly ? share : 1 - share, isEarly ? 1 - share : share);
    }

    // A wider parabola for more poles keeps it clear of a cluster of them further left.
    private static double Width(int poles) => Math.Max(2 * Clearance, poles + 1);

    private static int Steps(int poles) => (int)Math.Sqrt(2 * Width(poles) * Decay) + 1;

    /// <summary>How far right of the rightmost pole the sum of 1 / distance to the poles is 1; at least the clearance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Saddle(ReadOnlySpan<double> offsets, bool hasPoleAtZero)
    {
        for (double distance = Clearance; ;)
        {
            double sum = hasPoleAtZero ? 1 / distance : 0, squares = sum * sum;
            foreach (double offset in offsets)
            {
                double inverse = 1 / (offset + distance);
                (sum, squares) = (sum + inverse, squares + (inverse * inverse));
            }

            // Newton's method on 1 / sum, which is concave, so the steps stay short of the root.
            double step = (sum - 1) * sum / squares;
            if (!(step > 0.1))
            {
                return distance;
            }

            distance += step;
        }
    }

    /// <summary>The inverses of L, L / s and 1 / s, each over the size of its numerator and exponential at the crossing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double, double, double) Integrate(ReadOnlySpan<double> nearness, double crossing)
    {
        double width = Width(nearness.Length), density = 0, overS = 0, plainOverS = 0;
        for (int step = 0, steps = Steps(nearness.Length); step < steps; step++)
        {
            double up = step + 0.5, left = up * up / (2 * width), real = 1, imaginary = 0;
            foreach (double near in nearness)
            {
                double x = 1 - (left * near), y = up * near;
                (real, imaginary) = ((real * x) - (imaginary * y), (real * y) + (imaginary * x));
            }

            var plain = Turns[step] * new Complex(1, up / width) * Math.Exp(-left);
            Complex term = plain / new Complex(real, imaginary), inverseS = Complex.Reciprocal(new(crossing - left, up));
            (density, overS, plainOverS) = (density + term.Real, overS + (term * inverseS).Real, plainOverS + (plain * inverseS).Real);
        }

        return (density / Math.PI, overS / Math.PI, plainOverS / Math.PI);
    }
}

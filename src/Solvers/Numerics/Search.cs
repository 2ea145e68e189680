using MathNet.Numerics.RootFinding;

namespace PortPlanner.Solvers.Numerics;

internal static class Search
{
    /// <summary>
    /// The first number from <paramref name="low"/> at which a test that stays true becomes true, by bisection;
    /// <paramref name="high"/> if none below it does.
    /// </summary>
    public static long First(long low, long high, Func<long, bool> holds)
    {
        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>Where a function changes sign between two positive numbers; the nearer end if it does not.</summary>
    public static double Root(Func<double, double> function, double low, double high)
    {
        double At(double log) => function(Math.Exp(log));
        double from = Math.Log(low), to = Math.Log(high), first = At(from), last = At(to);
        return Math.Sign(first) * Math.Sign(last) < 0 ? Math.Exp(Brent.FindRoot(At, from, to, 1e-15, 1000))
            : Math.Abs(first) < Math.Abs(last) ? low : high;
    }

    /// <summary>
    /// Narrows in on the least value of a function with one dip, by golden sections. Unlike Math.NET's it accepts a least
    /// value at an end, and infinite values.
    /// </summary>
    public static void Least(Func<double, double> function, double low, double high, double tolerance)
    {
        double share = (3 - Math.Sqrt(5)) / 2, best = low + (share * (high - low)), bestValue = function(best);
        while (high - low > tolerance)
        {
            double probe = best + (share * ((high - best > best - low ? high : low) - best)), value = function(probe);
            var (winner, loser) = value < bestValue ? (probe, best) : (best, probe);
            (low, high) = loser < winner ? (loser, high) : (low, loser);
            (best, bestValue) = (winner, Math.Min(value, bestValue));
        }
    }
}

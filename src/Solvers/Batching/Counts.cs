using MathNet.Numerics;
using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Batching;

/// <summary>Distributions of counts, as probabilities from 0 up. The last entry stands for "that many or more".</summary>
internal static class Counts
{
    /// <summary>Terms smaller than this are left out.</summary>
    public const double Negligible = 1e-30;

    /// <summary>A count that a Poisson variable with this mean all but never reaches.</summary>
    public static double PoissonReach(double mean) => mean + (13 * Math.Sqrt(mean)) + 40;

    public static double[] Poisson(double mean, int last)
    {
        double[] counts = new double[last + 1];
        if (mean > PoissonReach(last) + last)
        {
            counts[last] = 1;
            return counts;
        }

        var all = new UnimodalDistribution(n => mean / (n + 1), (long)PoissonReach(mean), Negligible);
        for (long n = all.First; n <= all.Last; n++)
        {
            counts[Math.Min(n, last)] += all[n];
        }

        return counts;
    }

    /// <summary>For each count, the probability of that many or more.</summary>
    public static double[] AtLeast(double[] counts)
    {
        double[] tails = [.. counts];
        for (int count = tails.Length - 2; count >= 0; count--)
        {
            tails[count] += tails[count + 1];
        }

        return tails;
    }

    public static double Mean(double[] counts)
    {
        double mean = 0;
        for (int count = 1; count < counts.Length; count++)
        {
            mean += count * counts[count];
        }

        return mean;
    }

    /// <summary>The sum of two independent counts.</summary>
    public static double[] Sum(double[] first, double[] second)
    {
        double[] sum = new double[first.Length], tails = AtLeast(second);
        for (int count = 0, last = sum.Length - 1; count <= last; count++)
        {
            Rows.Add(sum.AsSpan(count), first[count], second.AsSpan(0, last - count));
            sum[last] += first[count] * tails[last - count];
        }

        return sum;
    }

    /// <summary>
    /// The sum of a geometric number of such counts, where each further one comes with the chance 1 - <paramref name="stop"/>.
    /// </summary>
    public static double[] Repeated(double[] counts, double stop)
    {
        int last = counts.Length - 1;
        double[] sum = new double[last + 1], tails = AtLeast(counts);

        // 1 - (1 - stop) counts[0], in a form that does not cancel.
        double leaves = stop + ((1 - stop) * tails[1]);
        sum[0] = stop;
        for (int count = 0; count < last; count++)
        {
            double onward = (1 - stop) * (sum[count] /= leaves);
            Rows.Add(sum.AsSpan(count + 1), onward, counts.AsSpan(1, last - count - 1));
            sum[last] += onward / stop * tails[last - count];
        }

        return sum;
    }

    /// <summary>
    /// The services that end before the arrival numbered <paramref name="arrivals"/>, jointly with its coming in time: a
    /// negative binomial, times the chance that so many events of both kinds fit. The last entry is left 0.
    /// </summary>
    /// <param name="sum">Where to add it.</param>
    /// <param name="weight">What to multiply it by.</param>
    /// <param name="arrivals">At least 1.</param>
    /// <param name="odds">The service rate over the arrival rate.</param>
    /// <param name="eventsAtLeast">The chances of at least so many arrivals and services together in the time.</param>
    public static void AddRace(double[] sum, double weight, int arrivals, double odds, double[] eventsAtLeast)
    {
        // From the mode outward, since the first terms can underflow.
        double service = odds / (1 + odds);
        int last = sum.Length - 2, mode = (int)Math.Min(last, (arrivals - 1) * odds);
        double peak = weight * Math.Exp(SpecialFunctions.BinomialLn(arrivals + mode - 1, mode)
            + (mode * Math.Log(service)) - (arrivals * odds * Accurate.LogOnePlusOver(odds)));
        double term = peak;
        for (int count = mode; count <= last && term > Negligible; term *= service * (arrivals + count) / ++count)
        {
            sum[count] += term * eventsAtLeast[arrivals + count];
        }

        term = peak;
        for (int count = mode - 1; count >= 0 && (term *= (count + 1) / (service * (arrivals + count))) > Negligible; count--)
        {
            sum[count] += term * eventsAtLeast[arrivals + count];
        }
    }
}

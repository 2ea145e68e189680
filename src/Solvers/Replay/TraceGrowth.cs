using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Replay;

/// <summary>Scales demand, and keeps its daily shape and its bursts.</summary>
/// <remarks>
/// Each new request copies a logged one and lands at random among that one's neighbours. A copy at the very same time
/// would turn random arrivals into batches, and a wide scatter would flatten the peaks. So the neighbourhood is as wide
/// as the rate stays level, and shrinks to the burst where there is one.
/// </remarks>
internal static class TraceGrowth
{
    // With a reach of an hour, the narrowest neighbourhood is about a second.
    private const int Halvings = 12;

    // A log-likelihood ratio that random arrivals pass, at any one width, less than once in 10,000 times.
    private const double BurstEvidence = 8;

    private const double GoldenRatio = 0.6180339887498949;

    /// <param name="requests">In any order. They are sorted in place.</param>
    /// <param name="factor">What to multiply their number by.</param>
    /// <param name="reach">The furthest that a copy lands from its original.</param>
    /// <param name="seed">With one seed, a larger factor keeps the requests of a smaller one.</param>
    public static TraceRequest[] Scale(TraceRequest[] requests, double factor, double reach, int seed)
    {
        var random = new Random(seed);
        if (factor <= 1)
        {
            return factor == 1 ? requests : Array.FindAll(requests, _ => random.NextDouble() < factor);
        }

        Trace.SortByArrival(requests);
        double[] times = Array.ConvertAll(requests, request => request.Arrives);
        List<TraceRequest> grown = [.. requests];
        for (double share = factor - 1; share > 0; share--)
        {
            for (int index = 0; index < requests.Length; index++)
            {
                // Multiples of the golden ratio pick evenly, so that even a small burst grows by the factor.
                double place = random.NextDouble();
                if ((index + 1) * GoldenRatio % 1 < share)
                {
                    var (first, last) = Neighbourhood(times, times[index], reach);
                    grown.Add(requests[index] with { Arrives = first + (place * (last - first)), Terminal = 0 });
                }
            }
        }

        return [.. grown];
    }

    private static (double First, double Last) Neighbourhood(double[] times, double time, double reach)
    {
        (long First, long Last) Within(double radius, long first, long last) => (
            Search.First(first, last, index => times[index] >= time - radius),
            Search.First(first, last + 1, index => times[index] > time + radius) - 1);

        var widest = Within(reach, 0, times.Length - 1);
        var (best, near, bestEvidence) = (widest, widest, BurstEvidence);
        for (double share = 0.5; share >= 1.0 / (1 << Halvings) && near.Last > near.First; share /= 2)
        {
            near = Within(reach * share, near.First, near.Last);
            double others = near.Last - near.First, expected = (widest.Last - widest.First) * share;
            double evidence = others > expected ? (others * Math.Log(others / expected)) - others + expected : 0;
            (best, bestEvidence) = evidence > bestEvidence ? (near, evidence) : (best, bestEvidence);
        }

        return (times[best.First], times[best.Last]);
    }
}

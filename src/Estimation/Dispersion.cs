using PortPlanner.Estimation.Periods;

namespace PortPlanner.Estimation;

internal static class Dispersion
{
    /// <summary>
    /// The variance of the arrivals in a slot over their mean: 1 for random arrivals, more for bursts. It compares each
    /// slot with its neighbour, so a rate that changes with the time of day does not count as bursts.
    /// </summary>
    /// <param name="arrivalsUs">In order.</param>
    /// <param name="slotUs">The length of a slot.</param>
    /// <param name="observed">Slots that reach outside it are left out.</param>
    public static double Of(IEnumerable<long> arrivalsUs, long slotUs, PeriodSet observed)
    {
        double squares = 0, arrivals = 0;
        long pair = -1, count = 0, difference = 0;
        foreach (long timeUs in arrivalsUs.Append(long.MaxValue))
        {
            if (timeUs / (2 * slotUs) != pair)
            {
                bool isWhole = count > 0 && observed.OverlapUs(pair * 2 * slotUs, (pair + 1) * 2 * slotUs) == 2 * slotUs;
                (squares, arrivals) = isWhole ? (squares + ((double)difference * difference), arrivals + count) : (squares, arrivals);
                (pair, count, difference) = (timeUs / (2 * slotUs), 0, 0);
            }

            (count, difference) = (count + 1, difference + (timeUs / slotUs % 2 == 0 ? 1 : -1));
        }

        return arrivals == 0 ? 1 : squares / arrivals;
    }
}

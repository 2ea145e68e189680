using PortPlanner.Estimation.Periods;

namespace PortPlanner.Estimation.Requests;

internal static class Dispersion
{
    /// <summary>
    /// The variance of the arrivals in a slot over their mean: 1 for random arrivals, more for bursts. It compares each
    /// slot with its neighbour, so a rate that changes with the time of day does not count as bursts.
    /// </summary>
    /// <param name="requests">By arrival.</param>
    /// <param name="slotUs">The length of a slot.</param>
    /// <param name="observed">Slots that reach outside it are left out.</param>
    public static double Of(ReadOnlySpan<Request> requests, long slotUs, PeriodSet observed)
    {
        double squares = 0, arrivals = 0;
        for (int first = 0, past = 0; first < requests.Length; first = past)
        {
            long fromUs = requests[first].ArrivedUs / (2 * slotUs) * (2 * slotUs), difference = 0;
            for (; past < requests.Length && requests[past].ArrivedUs < fromUs + (2 * slotUs); past++)
            {
                difference += requests[past].ArrivedUs < fromUs + slotUs ? 1 : -1;
            }

            if (observed.OverlapUs(fromUs, fromUs + (2 * slotUs)) == 2 * slotUs)
            {
                (squares, arrivals) = (squares + ((double)difference * difference), arrivals + past - first);
            }
        }

        return arrivals == 0 ? 1 : squares / arrivals;
    }
}

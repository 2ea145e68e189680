namespace PortPlanner.Estimation.Requests.Holds;

/// <summary>The Kaplan-Meier estimate of how long something lasts, when some cases were still going when last seen.</summary>
internal sealed class SurvivalCurve
{
    // Each length seen, rising, and the share estimated to have ended by it.
    private readonly List<double> _lengths = [], _ended = [];

    /// <param name="cases">Their lengths are whole numbers.</param>
    public SurvivalCurve(IEnumerable<(long Length, bool Ended)> cases)
    {
        // The lowest bit is set for a case that was still going, so that it sorts after one that ended at its length.
        long[] sorted = [.. cases.Select(each => (2 * each.Length) + (each.Ended ? 0 : 1))];
        Array.Sort(sorted);
        double surviving = 1;
        for (int index = 0; index < sorted.Length; index++)
        {
            var (length, ended) = (sorted[index] >> 1, (sorted[index] & 1) == 0);
            Mean += surviving * (length - Longest);
            Longest = length;
            surviving *= ended ? 1 - (1.0 / (sorted.Length - index)) : 1;
            if (ended && (index + 1 == sorted.Length || sorted[index + 1] != sorted[index]))
            {
                _lengths.Add(Longest);
                _ended.Add(1 - surviving);
            }
        }
    }

    /// <summary>
    /// The area under the curve up to the longest case. Unlike total time over the number ended, it assumes no
    /// distribution and stays finite when few have ended.
    /// </summary>
    public double Mean { get; }

    public double Longest { get; }

    public static SurvivalCurve OfHoldsUs(IEnumerable<Request> requests) => new(
        requests.Where(hold => hold.State <= RequestState.Open).Select(hold => (hold.HoldUs, hold.State == RequestState.Completed)));

    /// <summary>The share that last no longer than this.</summary>
    public double EndedBy(double length) => FirstAbove(_lengths, length) is > 0 and int index ? _ended[index - 1] : 0;

    /// <summary>The length by which more than a share have ended; null if the curve never gets there.</summary>
    public double? Quantile(double share) => FirstAbove(_ended, share) is int index && index < _lengths.Count ? _lengths[index] : null;

    private static int FirstAbove(List<double> rising, double value) =>
        rising.BinarySearch(value) is var found && found < 0 ? ~found : found + 1;
}

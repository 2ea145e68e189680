namespace PortPlanner.Estimation.Holds;

/// <summary>The Kaplan-Meier estimate of how long something lasts, when some cases were still going when last seen.</summary>
internal sealed class SurvivalCurve
{
    public SurvivalCurve(IEnumerable<(double Length, bool Ended)> cases)
    {
        // A case that was still going at some length outlasts one that ended at it.
        (double Length, bool Going)[] sorted = [.. cases.Select(each => (each.Length, !each.Ended))];
        Array.Sort(sorted);
        double surviving = 1, previous = 0;
        for (int index = 0; index < sorted.Length; index++)
        {
            Mean += surviving * (sorted[index].Length - previous);
            previous = sorted[index].Length;
            surviving *= sorted[index].Going ? 1 : 1 - (1.0 / (sorted.Length - index));
        }
    }

    /// <summary>
    /// The area under the curve up to the longest case. Unlike total time over the number ended, it assumes no
    /// distribution and stays finite when few have ended.
    /// </summary>
    public double Mean { get; }
}

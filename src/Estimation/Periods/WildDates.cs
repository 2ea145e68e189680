namespace PortPlanner.Estimation.Periods;

/// <summary>Finds the few events that lie far from all the rest: a mistyped year, or a clock that was not set.</summary>
internal static class WildDates
{
    public const long GapUs = 7 * Micros.Day;

    private const long FarOffUs = 366 * Micros.Day;

    /// <summary>How many of the last hours are wild.</summary>
    /// <param name="hours">In order.</param>
    /// <param name="onlyFarOff">Whether it takes over a year's distance.</param>
    public static int AtEnd(List<ActiveHour> hours, bool onlyFarOff) => Count([.. Enumerable.Reverse(hours)], onlyFarOff);

    public static int AtStart(List<ActiveHour> hours) => Count(hours, onlyFarOff: true);

    private static int Count(List<ActiveHour> inward, bool onlyFarOff)
    {
        long all = inward.Sum(hour => hour.Events), outside = 0;
        int wild = 0;
        for (int index = 0; index + 1 < inward.Count && (outside += inward[index].Events) <= Math.Clamp(all / 1000, 2, 20); index++)
        {
            // A log that is sparse throughout has long gaps by nature.
            long gapUs = Math.Abs(inward[index].FirstUs - inward[index + 1].FirstUs);
            long usualUs = inward.Skip(index + 1).Zip(inward.Skip(index + 2), (one, next) => Math.Abs(one.FirstUs - next.FirstUs)).Take(50)
                .DefaultIfEmpty().Max();
            bool isWild = gapUs > FarOffUs ? 2 * outside < all : !onlyFarOff && all > 20 && gapUs > Math.Max(GapUs, 2 * usualUs);
            wild = isWild ? index + 1 : wild;
        }

        return wild;
    }
}

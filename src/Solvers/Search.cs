namespace PortPlanner.Solvers;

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
}

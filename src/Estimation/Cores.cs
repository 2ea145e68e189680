namespace PortPlanner.Estimation;

internal static class Cores
{
    /// <summary>
    /// Maps items on every core, keeping their order. They are taken one at a time, the largest first, because classes differ so
    /// much in size that fixed shares leave a core idle.
    /// </summary>
    public static List<TResult> OnAllCores<T, TResult>(this IReadOnlyList<T> items, Func<T, int> size, Func<T, TResult> work)
    {
        var results = new TResult[items.Count];
        int[] order = [.. Enumerable.Range(0, items.Count).OrderByDescending(index => size(items[index]))];
        int taken = 0;
        void Work()
        {
            for (int next; (next = Interlocked.Increment(ref taken)) <= order.Length;)
            {
                results[order[next - 1]] = work(items[order[next - 1]]);
            }
        }

        Parallel.Invoke([.. Enumerable.Repeat(Work, Math.Min(items.Count, Environment.ProcessorCount))]);
        return [.. results];
    }

    /// <summary>Maps items as they are asked for, one ahead on another core, so that two results are in memory at most.</summary>
    public static IEnumerable<TResult> OneAhead<T, TResult>(this IReadOnlyList<T> items, Func<T, TResult> work)
    {
        Task<TResult>? Start(int index) => index < items.Count ? Task.Run(() => work(items[index])) : null;
        var next = Start(0);
        try
        {
            for (int index = 1; next is not null; index++)
            {
                var result = next.GetAwaiter().GetResult();
                next = Start(index);
                yield return result;
            }
        }
        finally
        {
            // A caller that stops early goes on to close what the work is reading.
            ((Task?)next)?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }
}

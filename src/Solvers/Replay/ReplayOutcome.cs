namespace PortPlanner.Solvers.Replay;

/// <summary>What became of a trace's counted requests on one number of ports.</summary>
internal sealed record ReplayOutcome
{
    public required int Ports { get; init; }

    public required int[] RequestsByDay { get; init; }

    /// <summary>Requests that did not connect in time: they waited too long, gave up or were refused.</summary>
    public required int[] MissesByDay { get; init; }

    /// <summary>The most ports in use just after one of the day's requests connected.</summary>
    public required long[] PeakByDay { get; init; }

    /// <summary>The most in use at any time, for uncounted requests too.</summary>
    public required long Peak { get; init; }

    public required int AtOnce { get; init; }

    public required int Abandoned { get; init; }

    public required int Refused { get; init; }

    /// <summary>Time in the queue over all requests, as in the formulas. A refused request spends none.</summary>
    public required WaitSummary Waits { get; init; }

    public int Requests => RequestsByDay.Sum();

    public int Misses => MissesByDay.Sum();

    public double ShareAtOnce => Requests == 0 ? 1 : (double)AtOnce / Requests;

    public double ShareInTime => Requests == 0 ? 1 : (double)(Requests - Misses) / Requests;
}

internal sealed record WaitSummary(double Mean, double P50, double P90, double P95, double P99)
{
    /// <param name="waits">Those above 0, which are sorted in place.</param>
    /// <param name="requests">How many requests there were, with or without a wait.</param>
    public static WaitSummary Of(List<double> waits, int requests)
    {
        waits.Sort();
        double Percentile(long percent) =>
            (int)(((percent * requests) + 99) / 100) - (requests - waits.Count) is > 0 and int rank ? waits[rank - 1] : 0;
        return new(waits.Sum() / Math.Max(1, requests), Percentile(50), Percentile(90), Percentile(95), Percentile(99));
    }
}

namespace PortPlanner.Solvers.Priority;

/// <summary>What an outside arrival finds of jobs whose service has begun, as one level of priority sees it.</summary>
internal sealed class StartedJobs
{
    public StartedJobs(PhaseGraph graph, ServerWork work, double[] throughputs, Range level)
    {
        Stretch Sum(IEnumerable<int> places, Func<GrossService, double> time, Func<GrossService, double> finishes)
        {
            double[] finishing = new double[graph.Count];
            foreach (int place in places)
            {
                finishing[place] = throughputs[place] * finishes(graph.Gross[place]);
            }

            return work.Spend(places.Sum(place => throughputs[place] * time(graph.Gross[place])), finishing);
        }

        var (first, count) = level.GetOffsetAndLength(graph.Count);
        Attempt = Sum(
            Enumerable.Range(0, graph.Count).Where(place => graph.Interrupters(place) <= first),
            gross => gross.RestOfAttempt,
            gross => gross.LastAttempt);

        // An interruption lasts until its cause is cleared, and with it the other higher jobs that came during the attempt.
        int interrupters = graph.Interrupters(first);
        double causes = work.TimeToClear(..interrupters, first), others = work.TimeToClear(interrupters..first, first);
        var own = Enumerable.Range(first, count);
        var interrupted = Sum(
            own,
            gross => (causes * gross.IfInterrupted) + (others * gross.AfterAttempt),
            gross => (causes * gross.Mean) + (others * (gross.Mean - gross.LastAttempt)));
        LeftByInterrupter = Sum(own, gross => gross.IfInterrupted, gross => gross.Mean);
        LeftByInterrupter.Add(1, interrupted);
        LeftByOther = Sum(own, gross => gross.AfterAttempt, gross => gross.Mean - gross.LastAttempt);
        LeftByOther.Add(1, interrupted);
    }

    /// <summary>The rest of the attempt in progress, in any phase that an arrival to this level does not interrupt.</summary>
    public Stretch Attempt { get; }

    /// <summary>What it takes to finish this level's started job, after an arrival that interrupts this level.</summary>
    public Stretch LeftByInterrupter { get; }

    /// <summary>The same after any other arrival, once the attempt in progress is over.</summary>
    public Stretch LeftByOther { get; }
}

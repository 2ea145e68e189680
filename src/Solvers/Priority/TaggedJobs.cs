using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Priority;

/// <summary>The method of moments: follows the jobs of some chains through the phases, and adds up their waits.</summary>
/// <remarks>
/// A tagged job's wait in a phase, and the mean numbers that it leaves in every phase, are linear in the numbers that it
/// found. All of them are kept multiplied by the rate of tagged jobs, so that merging paths simply add. What it leaves at
/// one priority depends only on that priority and higher ones, so the levels are solved in turn from the top. In each,
/// PASTA says that an outside arrival finds the mean queues, and Little's law that those are rate times wait.
/// </remarks>
internal sealed class TaggedJobs
{
    private readonly PrioritySystem _system;
    private readonly PhaseGraph _graph;
    private readonly double[] _arrivals;
    private readonly double[] _queues;
    private readonly bool _areAllJobs;

    // For each phase, the jobs found waiting in every phase on entering it; and what then follows before any is served.
    private readonly double[][] _found;
    private readonly Stretch[] _following;

    /// <param name="system">The server.</param>
    /// <param name="chains">Those whose jobs are tagged.</param>
    /// <param name="queues">The mean jobs waiting in each phase; null if all chains are tagged, to find them.</param>
    public TaggedJobs(PrioritySystem system, IEnumerable<Chain> chains, double[]? queues)
    {
        (_system, _graph) = (system, system.Graph);
        (_arrivals, Waits) = (new double[_graph.Count], new double[_graph.Count]);
        (_queues, _areAllJobs) = (queues ?? new double[_graph.Count], queues is null);
        _found = Rows.Zeros(_graph.Count, _graph.Count);
        _following = Array.ConvertAll(_found, _ => new Stretch(_graph.Count));
        foreach (var chain in chains)
        {
            int first = _graph.PlaceOf(chain.First);
            double jobs = chain.ArrivalRate * chain.MeanBatch;
            _arrivals[first] += jobs;
            _found[first][first] += jobs * chain.MatesAhead;
            _following[first].Jobs[first] += jobs * chain.MatesAhead;
        }

        foreach (var (place, rate) in system.Throughputs.Of(_arrivals).Index().Where(each => each.Item > 0))
        {
            Leave(place, rate);
        }

        foreach (var (level, started) in system.Levels)
        {
            Solve(level, started);
        }
    }

    /// <summary>For each phase with a finite queue, the rate of tagged jobs times their mean wait for a first attempt.</summary>
    public double[] Waits { get; }

    /// <summary>A job takes to its next phase what arrived during its own service, and finds its forked siblings there.</summary>
    private void Leave(int place, double rate)
    {
        PassOn(place, rate, _system.Completions[place].Jobs, 0);
        var successors = _graph.Successors(_graph.Phases[place]).ToList();
        foreach (var (to, probability, turn) in _graph.Phases[place].Fork.Count > 0 ? successors : [])
        {
            foreach (var sibling in successors.Where(sibling => sibling.Turn != turn))
            {
                (sibling.Turn < turn ? _found[to] : _following[to].Jobs)[sibling.To] += rate * probability * sibling.Probability;
            }
        }
    }

    private void PassOn(int place, double factor, ReadOnlySpan<double> jobs, int firstPhase)
    {
        for (int to = 0; to < _graph.Count; to++)
        {
            Rows.Add(_found[to].AsSpan(firstPhase), factor * _graph.Routing[place][to], jobs);
        }
    }

    private void Solve(Level level, StartedJobs started)
    {
        double[] firstVisits = MeetStartedJobs(level, started);
        CarryThroughHigherPhases(level);

        // Higher work goes first under every discipline.
        var places = Enumerable.Range(level.First, level.Count);
        Stretch[] cleared = [.. places.Select(place =>
        {
            _following[place].Add(_arrivals[place], started.Attempt);
            Rows.Add(_following[place].Jobs, 1, _found[place].AsSpan(0, level.First));
            return _system.Work.Clear(_following[place], level.First);
        })];
        double[][] old = OldJobs(level, cleared, firstVisits[level.Phases]);
        int lower = level.Phases.End.Value;
        foreach (var (index, place) in places.Index())
        {
            var (ahead, left) = level.Wait(old[index], cleared[index].Jobs[level.Phases]);
            ahead.Add(1, cleared[index]);
            Waits[place] = ahead.Time;
            PassOn(place, 1, ahead.Jobs.AsSpan(lower), lower);
            for (int to = lower; to < _graph.Count; to++)
            {
                Rows.Add(_found[to].AsSpan(level.First), level.Onward[index][to], left);
            }
        }

        for (int to = lower; to < _graph.Count; to++)
        {
            Rows.Add(_found[to].AsSpan(level.First), firstVisits[to], _queues.AsSpan(level.Phases));
        }
    }

    /// <summary>
    /// What a job found of this level on arrival stays as it was until the job first comes down to it or below.
    /// Returns the rate of those first visits to each phase.
    /// </summary>
    private double[] MeetStartedJobs(Level level, StartedJobs started)
    {
        int interrupters = _graph.Interrupters(level.First);
        double[] Descend(bool interrupts) =>
            _graph.Descend([.. _arrivals.Select((jobs, place) => place < interrupters == interrupts ? jobs : 0)], level.First);
        double[] interrupting = Descend(true), others = Descend(false);
        for (int place = level.First; place < _graph.Count; place++)
        {
            _following[place].Add(interrupting[place], started.LeftByInterrupter);
            _following[place].Add(others[place], started.LeftByOther);
        }

        Rows.Add(others, 1, interrupting);
        return others;
    }

    /// <summary>This level's jobs stay put while the tagged job is in higher phases.</summary>
    private void CarryThroughHigherPhases(Level level)
    {
        for (int column = level.First; column < level.Phases.End.Value; column++)
        {
            double[] carried = _graph.Descend(Array.ConvertAll(_found, row => row[column]), level.First);
            for (int place = level.First; place < _graph.Count; place++)
            {
                _found[place][column] = carried[place];
            }
        }
    }

    /// <summary>The jobs of this level that are found waiting on entering each of its phases.</summary>
    private double[][] OldJobs(Level level, Stretch[] cleared, double[] firstVisits)
    {
        var withNoneOld = Array.ConvertAll(cleared, each => level.Wait(new double[level.Count], each.Jobs[level.Phases]));
        double[][] known = Rows.Times(level.Returns, Array.ConvertAll(withNoneOld, each => each.Left));
        for (int index = 0; index < level.Count; index++)
        {
            Rows.Add(known[index], 1, _found[level.First + index].AsSpan(level.Phases));
        }

        if (_areAllJobs)
        {
            // Little's law, queues = waits, where the waits are linear in the queues that outside arrivals find.
            double[][] perQueued =
                level.Loops.SolveTransposed(Array.ConvertAll(firstVisits, rate => Rows.Scaled(level.WaitPerOldJob, rate)));
            double[] waitsIfEmpty = [.. level.Loops.Solve(known).Select((old, index) =>
                Rows.Dot(old, level.WaitPerOldJob) + cleared[index].Time + withNoneOld[index].Ahead.Time)];
            new Branching(Rows.Transposed(perQueued)).WithDescendants(waitsIfEmpty).CopyTo(_queues, level.First);
        }

        for (int index = 0; index < level.Count; index++)
        {
            Rows.Add(known[index], firstVisits[index], _queues.AsSpan(level.Phases));
        }

        return level.Loops.Solve(known);
    }
}

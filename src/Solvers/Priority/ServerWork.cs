using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Priority;

/// <summary>Some server time, and the mean jobs that join each phase during it.</summary>
internal sealed class Stretch(int phases)
{
    public double Time { get; set; }

    public double[] Jobs { get; } = new double[phases];

    public void Add(double factor, Stretch other)
    {
        Time += factor * other.Time;
        Rows.Add(Jobs, factor, other.Jobs);
    }
}

/// <summary>
/// What serving jobs leads to. Only means are needed, and those do not depend on the order of service: a job sends on its
/// successors, and its server time lets outside jobs arrive.
/// </summary>
internal sealed class ServerWork
{
    private readonly PhaseGraph _graph;
    private readonly Branching _busyPeriod;

    public ServerWork(PhaseGraph graph, int finitePhases)
    {
        _graph = graph;
        _busyPeriod = new([.. Enumerable.Range(0, finitePhases).Select(place => Serve(place).Jobs)]);
    }

    public Stretch Serve(int place) => Spend(_graph.Work[place], Rows.Unit(_graph.Count, place));

    /// <summary>Server time, in which some jobs finish their phases.</summary>
    public Stretch Spend(double time, ReadOnlySpan<double> finishing)
    {
        var stretch = new Stretch(_graph.Count) { Time = time };
        Rows.AddProduct(stretch.Jobs, finishing, _graph.Routing);
        Rows.Add(stretch.Jobs, time, _graph.Arrivals);
        return stretch;
    }

    /// <summary>Prolongs a stretch until none of the first <paramref name="phases"/> phases has a job.</summary>
    public Stretch Clear(Stretch stretch, int phases)
    {
        double[] served = _busyPeriod.WithDescendants(stretch.Jobs.AsSpan(0, phases));
        var longer = Spend(Rows.Dot(served, _graph.Work), served);
        longer.Add(1, stretch);
        Array.Clear(longer.Jobs, 0, phases);
        return longer;
    }

    /// <summary>The time to clear the outside jobs that a range of phases gets in one unit of time.</summary>
    public double TimeToClear(Range arriving, int phases)
    {
        var stretch = new Stretch(_graph.Count);
        _graph.Arrivals.AsSpan(arriving).CopyTo(stretch.Jobs.AsSpan(arriving));
        return Clear(stretch, phases).Time;
    }

    /// <summary>
    /// From a job's first attempt to the end of its last, with the jobs then left. Each interruption clears all higher
    /// priorities, so of those only the arrivals during the last attempt remain.
    /// </summary>
    /// <param name="place">The job's phase.</param>
    /// <param name="higher">How many phases have a higher priority.</param>
    public Stretch Completion(int place, int higher)
    {
        var gross = _graph.Gross[place];
        var attempts = Spend(gross.Mean, []);
        var left = _graph.Interrupters(place)..higher;
        Rows.Add(attempts.Jobs.AsSpan(left), -gross.LastAttempt, _graph.Arrivals.AsSpan(left));
        var completion = Clear(attempts, higher);
        Rows.Add(completion.Jobs.AsSpan(left), gross.LastAttempt, _graph.Arrivals.AsSpan(left));
        return completion;
    }
}

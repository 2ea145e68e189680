using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Priority;

/// <summary>How one priority treats a tagged job, as linear maps on the numbers of other jobs in its phases.</summary>
/// <remarks>
/// Let A[i][k] be the jobs that join phase k of this level while one of its jobs in phase i, and all the higher work that
/// follows, is served. Of the <c>old</c> jobs that the tagged job finds here and the <c>new</c> ones that join while higher
/// work is first cleared, those served before it are: FCFS, old; LCFS, new (I - A)^-1; random order, (old + new)(2I - A)^-1.
/// The last follows from giving each waiting job an exponential clock and serving the first to ring.
/// </remarks>
internal sealed class Level
{
    private readonly Discipline _discipline;
    private readonly Stretch[] _turns;
    private readonly double[][] _joining;
    private readonly Branching? _overtaking;

    public Level(PhaseGraph graph, ServerWork work, Range phases)
    {
        (_discipline, Phases) = (graph.Discipline, phases);
        (First, Count) = phases.GetOffsetAndLength(graph.Count);
        var places = Enumerable.Range(First, Count);
        _turns = [.. places.Select(place => work.Clear(work.Serve(place), First))];
        _joining = Array.ConvertAll(_turns, turn => turn.Jobs[phases]);
        _overtaking = _discipline switch
        {
            Discipline.Lcfs => new(_joining),
            Discipline.Random => new(Array.ConvertAll(_joining, row => Rows.Scaled(row, 0.5))),
            _ => null,
        };
        var byOldJob = Enumerable.Range(0, Count).Select(index => Wait(Rows.Unit(Count, index), new double[Count])).ToList();
        LeftPerOldJob = [.. byOldJob.Select(each => each.Left)];
        WaitPerOldJob = [.. byOldJob.Select(each => each.Ahead.Time)];
        Onward = [.. places.Select(place => graph.Descend(graph.Routing[place], First))];
        Returns = Rows.Transposed(Array.ConvertAll(Onward, row => row[phases]));
        Loops = new(Returns, LeftPerOldJob);
    }

    public Range Phases { get; }

    /// <summary>Its first phase, which is also the number of phases above it.</summary>
    public int First { get; }

    public int Count { get; }

    public double[][] LeftPerOldJob { get; }

    public double[] WaitPerOldJob { get; }

    /// <summary>For a job that leaves a phase of this level, where it is next at this priority or a lower one.</summary>
    public double[][] Onward { get; }

    /// <summary>The part of <see cref="Onward"/> within this level, with the phase entered as the row.</summary>
    public double[][] Returns { get; }

    /// <summary>Carries what a tagged job leaves in this level round to its next visits.</summary>
    public SteinEquation Loops { get; }

    /// <summary>The service of this level's jobs that go ahead of a tagged one, and the jobs waiting here when it starts.</summary>
    public (Stretch Ahead, double[] Left) Wait(double[] oldJobs, double[] newJobs)
    {
        double[] served = _overtaking?.WithDescendants(_discipline == Discipline.Lcfs
            ? newJobs
            : [.. oldJobs.Zip(newJobs, (found, joined) => (found + joined) / 2)]) ?? oldJobs;
        var ahead = new Stretch(_turns[0].Jobs.Length);
        for (int index = 0; index < Count; index++)
        {
            ahead.Add(served[index], _turns[index]);
        }

        return (ahead, _discipline switch
        {
            Discipline.Lcfs => oldJobs,
            Discipline.Random => served,
            _ => [.. newJobs.Select((jobs, index) => jobs + ahead.Jobs[First + index])],
        });
    }
}

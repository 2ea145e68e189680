namespace PortPlanner.Solvers.Priority;

/// <summary>All that is known of a model before any job is tagged.</summary>
internal sealed class PrioritySystem
{
    public PrioritySystem(PriorityModel model)
    {
        Graph = new(model);
        Throughputs = new(Graph);
        int finite = Throughputs.FinitePhases;
        Work = new(Graph, finite);
        Levels =
        [
            .. Graph.Levels.Where(level => level.End.Value <= finite)
                .Select(level => (new Level(Graph, Work, level), new StartedJobs(Graph, Work, Throughputs.All, level))),
        ];

        // Phases below the critical priority finish no jobs, so theirs are never used.
        Completions =
        [
            .. Graph.Levels.SelectMany(level => Enumerable.Range(level.Start.Value, level.End.Value - level.Start.Value)
                .Select(place => level.Start.Value <= finite ? Work.Completion(place, level.Start.Value) : new(Graph.Count))),
        ];
    }

    public PhaseGraph Graph { get; }

    public Throughputs Throughputs { get; }

    public ServerWork Work { get; }

    /// <summary>The priorities with finite queues, from the top.</summary>
    public (Level Level, StartedJobs Started)[] Levels { get; }

    public Stretch[] Completions { get; }
}

using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Priority;

/// <summary>The jobs that finish each phase, with the critical priority and reduction factor of the paper's section 4.</summary>
internal sealed class Throughputs
{
    private readonly PhaseGraph _graph;
    private readonly Branching _visits;

    public Throughputs(PhaseGraph graph)
    {
        (_graph, _visits, FinitePhases) = (graph, graph.Visits, graph.Count);
        double Load(int served) => Rows.Dot(graph.Visits.WithDescendants(graph.Arrivals.AsSpan(0, served)), graph.Work);
        int level = Array.FindIndex(graph.Levels, each => Saturation.Reached(Load(each.End.Value)));
        if (level >= 0)
        {
            var critical = graph.Levels[level];
            (Critical, FinitePhases) = (critical, critical.Start.Value);

            // Equation 9. Loops make it more than a polynomial, so the flows are solved anew for each x.
            double Excess(double x) => Rows.Dot(Finishing(graph.Arrivals, x, new(Thinned(x))), graph.Work) - 1;
            double most = 1;
            while (Excess(most / 16) > 0)
            {
                most /= 16;
            }

            ReductionFactor = Search.Root(Excess, most / 16, most);
            _visits = new(Thinned(ReductionFactor));
        }

        All = Of(graph.Arrivals);
    }

    /// <summary>The phases of the critical priority; null if the server is not saturated.</summary>
    public Range? Critical { get; }

    public double ReductionFactor { get; } = 1;

    /// <summary>How many of the first phases have finite queues.</summary>
    public int FinitePhases { get; }

    public double[] All { get; }

    /// <summary>The part that comes of some of the arrivals.</summary>
    public double[] Of(double[] arrivals) => Finishing(arrivals, ReductionFactor, _visits);

    private double Share(int place, double x) => place < FinitePhases ? 1 : place < Critical?.End.Value ? x : 0;

    private double[] Thin(double[] entering, double x) => [.. entering.Select((jobs, place) => jobs * Share(place, x))];

    private double[][] Thinned(double x) => Array.ConvertAll(_graph.Routing, row => Thin(row, x));

    private double[] Finishing(double[] arrivals, double x, Branching visits) => visits.WithDescendants(Thin(arrivals, x));
}

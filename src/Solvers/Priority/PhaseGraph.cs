using PortPlanner.Solvers.Numerics;
using static System.FormattableString;

namespace PortPlanner.Solvers.Priority;

/// <summary>A model as vectors over its phases. They are in order of falling priority, so "all above a level" is a prefix.</summary>
internal sealed class PhaseGraph
{
    private readonly Dictionary<string, int> _places;
    private readonly int? _preemptionDistance;

    public PhaseGraph(PriorityModel model)
    {
        (Discipline, _preemptionDistance) = (model.Discipline, model.PreemptionDistance);
        Phases = [.. model.Phases.OrderByDescending(phase => phase.Priority)];
        _places = Phases.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        Levels = [.. Phases.Index().GroupBy(each => each.Item.Priority).Select(level => level.First().Index..(level.Last().Index + 1))];
        Routing = Array.ConvertAll(Phases, phase =>
        {
            double[] row = new double[Count];
            foreach (var (to, probability, _) in Successors(phase))
            {
                row[to] += probability;
            }

            return row;
        });

        // Probabilities that are meant to add up to 1 can miss it by rounding.
        Visits = new(Routing, mostReturns: 1e9);
        string FieldOf(int place) => $"phases[{model.Phases.Index().First(each => each.Item.Name == Phases[place].Name).Index}]";
        if (Visits.FiniteKinds is int endless && endless < Count)
        {
            throw new ModelException(FieldOf(endless), $"\"{Phases[endless].Name}\" is in a loop or fork that never ends");
        }

        Arrivals = new double[Count];
        double[] batches = new double[Count];
        foreach (var chain in model.Chains)
        {
            Arrivals[PlaceOf(chain.First)] += chain.ArrivalRate * chain.MeanBatch;
            batches[PlaceOf(chain.First)] += chain.ArrivalRate;
        }

        Offered = Visits.WithDescendants(Arrivals);
        Gross = new GrossService[Count];
        foreach (var (place, phase) in Phases.Index())
        {
            Require.That(Offered[place] < 1e60, "phases", $"fork so often that \"{phase.Name}\" gets over 1e60 jobs per unit of time");
            double interruptionRate = Offered[place] > 0 ? batches[..Interrupters(place)].Sum() : 0;
            Gross[place] = GrossService.Of(phase.Service, phase.OnPreemption, interruptionRate);
            if (!Gross[place].IsFinite)
            {
                throw new ModelException($"{FieldOf(place)}.onPreemption", Invariant(
                    $"\"{phase.Name}\" is interrupted at rate {interruptionRate:G6}, which makes the moments of its repeats infinite"));
            }
        }

        Work = Array.ConvertAll(Gross, gross => gross.Mean);
    }

    public Discipline Discipline { get; }

    public Phase[] Phases { get; }

    public int Count => Phases.Length;

    /// <summary>The phases of each priority, from the top.</summary>
    public Range[] Levels { get; }

    /// <summary>The mean jobs that the end of one phase sends to another.</summary>
    public double[][] Routing { get; }

    /// <summary>Follows <see cref="Routing"/>.</summary>
    public Branching Visits { get; }

    /// <summary>Jobs from outside per unit of time.</summary>
    public double[] Arrivals { get; }

    /// <summary>Jobs per unit of time if every one were served.</summary>
    public double[] Offered { get; }

    public GrossService[] Gross { get; }

    /// <summary>The mean server time of a job.</summary>
    public double[] Work { get; }

    public int PlaceOf(string name) => _places[name];

    /// <summary>How many of the first phases interrupt this one.</summary>
    public int Interrupters(int place) => _preemptionDistance is int distance
        ? (int)Search.First(0, place, other => (long)Phases[other].Priority - Phases[place].Priority < distance)
        : 0;

    /// <summary>
    /// Where a phase's jobs go. They join in the order of their turns; the branches, of which one is taken, share the last.
    /// </summary>
    public IEnumerable<(int To, double Probability, int Turn)> Successors(Phase phase)
    {
        double total = Math.Max(1, phase.Next.Sum(branch => branch.Probability));
        return phase.Fork.Select((name, turn) => (PlaceOf(name), 1.0, turn))
            .Concat(phase.Next.Select(branch => (PlaceOf(branch.Phase), branch.Probability / total, phase.Fork.Count)));
    }

    /// <summary>
    /// Jobs entering each phase when the given ones pass through the first <paramref name="passed"/> phases, and stop at others.
    /// </summary>
    public double[] Descend(double[] entering, int passed)
    {
        double[] reaching = [.. entering];
        Rows.AddProduct(reaching, Visits.WithDescendants(entering.AsSpan(0, passed)), Routing);
        return reaching;
    }
}

using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Batching;

/// <summary>The messages in mailbox and work queue just after each transfer: the paper's section 3.1.</summary>
/// <remarks>
/// From j, the next state is j - min(services, j, capacity) + arrivals. States past the capacity are folded in through the
/// <see cref="Ladder"/>, and the rest are solved by state reduction (Grassmann, Taksar and Heyman), which never subtracts.
/// </remarks>
internal sealed class EmbeddedChain
{
    private readonly Ladder _ladder;

    // For each excess over the capacity, the visits that come straight from the states that fit.
    private readonly double[] _entering;

    public EmbeddedChain(Interval fresh, Interval backlog, int capacity)
    {
        _ladder = new(Transitions(backlog, capacity).Last(), capacity, backlog.Slack);
        double[][] rows = [.. Transitions(fresh, capacity)];
        foreach (double[] row in rows)
        {
            for (int state = row.Length - 1; state > capacity; state--)
            {
                Rows.Add(row.AsSpan(state - capacity), row[state], _ladder.Down);
            }
        }

        double[] fitting = Reduce(rows, fresh.Collect);
        _entering = new double[fresh.Collect + 1];
        for (int state = Math.Max(0, capacity + 1 - fresh.Collect); state <= capacity; state++)
        {
            Rows.Add(_entering.AsSpan(1), fitting[state] / _ladder.Leaves, rows[state].AsSpan(capacity + 1));
        }

        // The tail's generating function is entering(z) / (1 - up(z)).
        double beyond = _entering.Sum() / _ladder.NeverRises, total = fitting.Sum() + beyond;
        (Fitting, _entering) = (Rows.Scaled(fitting, 1 / total), Rows.Scaled(_entering, 1 / total));
        ProbabilityBacklog = beyond / total;
        MeanBacklog = (Counts.Mean(_entering) + (ProbabilityBacklog * Counts.Mean(_ladder.Up))) / _ladder.NeverRises;
    }

    /// <summary>The probabilities of the states up to the capacity.</summary>
    public double[] Fitting { get; }

    public double ProbabilityBacklog { get; }

    /// <summary>The mean number left in the mailbox.</summary>
    public double MeanBacklog { get; }

    public double Residual => _ladder.Residual;

    /// <summary>The probabilities from 0 up, until the rest is negligible.</summary>
    public List<double> States(int most)
    {
        List<double> beyond = [0];
        double[] up = _ladder.Up;
        for (double rest = ProbabilityBacklog; rest > 1e-15 && Fitting.Length + beyond.Count <= most; rest -= beyond[^1])
        {
            int excess = beyond.Count;
            double chance = excess < _entering.Length ? _entering[excess] : 0;
            for (int rise = 1; rise < Math.Min(up.Length, excess); rise++)
            {
                chance += up[rise] * beyond[excess - rise];
            }

            // Rounding can leave a rest that never runs out.
            if (chance < 1e-20 && excess > _entering.Length + up.Length && beyond.TakeLast(up.Length).Sum() < 1e-20)
            {
                break;
            }

            beyond.Add(chance);
        }

        return [.. Fitting, .. beyond.Skip(1)];
    }

    /// <summary>For each state up to the capacity, the chance of each next state.</summary>
    private static IEnumerable<double[]> Transitions(Interval interval, int capacity)
    {
        int collect = interval.Collect;
        double[] timeouts = interval.Arrivals[..collect];
        double[] timedOutTails = Counts.AtLeast(interval.ServicesIfTimedOut),
            collectedTails = Counts.AtLeast(interval.ServicesAndCollected);
        void Add(Span<double> row, double timedOut, double collected)
        {
            Rows.Add(row, timedOut, timeouts);
            row[collect] += collected;
        }

        // The changes that leave the work queue busy are the same for every state that allows them, so they are kept.
        double[] changes = new double[capacity + collect + 1];
        for (int state = 0; state <= capacity; state++)
        {
            double[] row = changes[(capacity - state)..];
            Add(row, timedOutTails[state], collectedTails[state]);
            yield return row;
            Add(changes.AsSpan(capacity - state), interval.ServicesIfTimedOut[state], interval.ServicesAndCollected[state]);
        }
    }

    /// <summary>
    /// Weights in proportion to the stationary probabilities, for a chain that rises by at most <paramref name="reach"/>.
    /// </summary>
    private static double[] Reduce(double[][] rows, int reach)
    {
        // If a state has no way down, those below it are transient: a full batch every time never leaves fewer.
        double[] falls = new double[rows.Length], weights = new double[rows.Length];
        int lowest = rows.Length - 1;
        for (; lowest > 0 && (falls[lowest] = rows[lowest][..lowest].Sum()) > 1e-200; lowest--)
        {
            for (int state = Math.Max(0, lowest - reach); state < lowest; state++)
            {
                Rows.Add(rows[state], rows[state][lowest] / falls[lowest], rows[lowest].AsSpan(0, lowest));
            }
        }

        weights[lowest] = 1;
        for (int state = lowest + 1; state < rows.Length; state++)
        {
            for (int from = Math.Max(0, state - reach); from < state; from++)
            {
                weights[state] += weights[from] * rows[from][state] / falls[state];
            }

            weights = weights[state] > 1e50 ? Rows.Scaled(weights, 1 / weights[state]) : weights;
        }

        return weights;
    }
}

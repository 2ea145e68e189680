using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Batching;

/// <summary>
/// While messages are left behind, the chain is a random walk. Its Wiener-Hopf factors, 1 - steps = (1 - up)(1 - down),
/// describe all of those states at once, so none has to be cut off (Grassmann and Jain's iteration).
/// </summary>
internal sealed class Ladder
{
    // Bounds the time where steps of nearly one size make the iteration slow. What is then left shows in the residual.
    private const double MostWork = 1e10;

    /// <param name="steps">The chance of each change, from a fall of <paramref name="deepest"/> up.</param>
    /// <param name="deepest">The largest fall.</param>
    /// <param name="slack">The mean fall, which must be positive.</param>
    public Ladder(double[] steps, int deepest, double slack)
    {
        // Both are kept in the order of the steps: falls from the deepest, then staying level, then rises.
        int highest = steps.Length - 1 - deepest;
        double[] factors = [.. steps];
        Residual = 1;
        double mostRounds = Math.Clamp(MostWork / ((double)steps.Length * highest), 100, 100_000);
        for (int round = 0; round < mostRounds && Residual > 1e-15; round++)
        {
            // The walk drifts down, so it does come back to its level or below: scaling to 1 removes the slowest error.
            var falls = factors.AsSpan(0, deepest + 1);
            double[] down = Rows.Scaled(factors[..(deepest + 1)], 1 / factors[..(deepest + 1)].Sum());
            Leaves = down[..deepest].Sum();
            steps.CopyTo(factors, 0);
            for (int rise = highest; rise > 0; rise--)
            {
                int reach = Math.Min(deepest, rise - 1);
                Rows.Add(factors.AsSpan(deepest + rise - reach), factors[deepest + rise] /= Leaves, down.AsSpan(deepest - reach, reach));
            }

            for (int place = 0; place < deepest; place++)
            {
                Rows.Add(falls[(place + 1)..], falls[place], factors.AsSpan(deepest + 1, Math.Min(highest, deepest - place)));
            }

            double before = Residual;
            Residual = down.Select((chance, place) => Math.Abs(chance - factors[place])).Sum();
            if (Residual < 1e-12 && Residual >= before)
            {
                break;
            }
        }

        Leaves = factors[..deepest].Sum();
        Down = Rows.Scaled(factors[..deepest], 1 / Leaves);
        Up = [0, .. factors[(deepest + 1)..]];
        NeverRises = slack / factors[..deepest].Select((chance, place) => chance * (deepest - place)).Sum();
    }

    /// <summary>Where the walk lands when it first goes below its start, from the deepest fall to a fall of 1.</summary>
    public double[] Down { get; }

    /// <summary>The chance that it goes below its start before it is there again.</summary>
    public double Leaves { get; }

    /// <summary>For each rise, the chance that the walk's first time above its start is that high.</summary>
    public double[] Up { get; }

    /// <summary>1 less the sum of <see cref="Up"/>, from the drift, so that it keeps its digits near saturation.</summary>
    public double NeverRises { get; }

    /// <summary>The probability that the last round still moved.</summary>
    public double Residual { get; }
}

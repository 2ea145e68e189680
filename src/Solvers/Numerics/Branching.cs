using System.Runtime.CompilerServices;

namespace PortPlanner.Solvers.Numerics;

/// <summary>
/// A population in which a member of kind i has on average M[i][k] children of kind k. It solves y = x + yM for all the
/// members that there will ever be, among the first kinds up to any number.
/// </summary>
/// <remarks>
/// I - M is factored without pivoting, which is stable for such matrices and makes one factoring serve every leading block.
/// </remarks>
internal sealed class Branching
{
    // Above the diagonal, children by way of earlier kinds; below it, the multipliers; on it, the pivots.
    private readonly double[][] _factors;

    /// <param name="children">M.</param>
    /// <param name="mostReturns">A kind whose member has more descendants of its own kind is taken not to die out.</param>
    public Branching(double[][] children, double mostReturns = 1e15)
    {
        _factors = Array.ConvertAll(children, row => row[..children.Length]);
        for (; FiniteKinds < _factors.Length && 1 - _factors[FiniteKinds][FiniteKinds] > 1 / mostReturns; FiniteKinds++)
        {
            int kind = FiniteKinds;
            double[] row = _factors[kind];
            row[kind] = 1 - row[kind];
            foreach (double[] later in _factors.AsSpan(kind + 1))
            {
                Rows.Add(later.AsSpan(kind + 1), later[kind] /= row[kind], row.AsSpan(kind + 1));
            }
        }
    }

    /// <summary>How many of the first kinds, left to themselves, die out.</summary>
    public int FiniteKinds { get; }

    /// <summary>The given members and all their descendants, counting only the kinds that <paramref name="members"/> covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] WithDescendants(ReadOnlySpan<double> members)
    {
        double[] all = [.. members];
        for (int kind = 0; kind < all.Length; kind++)
        {
            Rows.Add(all.AsSpan(kind + 1), all[kind] /= _factors[kind][kind], _factors[kind].AsSpan((kind + 1)..all.Length));
        }

        for (int kind = all.Length - 1; kind > 0; kind--)
        {
            Rows.Add(all, all[kind], _factors[kind].AsSpan(0, kind));
        }

        return all;
    }
}

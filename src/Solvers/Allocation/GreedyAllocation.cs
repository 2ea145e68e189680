using PortPlanner.Solvers.Ports;

namespace PortPlanner.Solvers.Allocation;

/// <summary>
/// Vahle's rule: start every class at its ceiling and, while over budget, take a port from the class whose
/// probability of no wait falls least; on a tie, from the one left with the smaller wait.
/// </summary>
internal static class GreedyAllocation
{
    /// <summary>The row chosen for each class. If the floors exceed the budget, the floors.</summary>
    public static PortsService[] Allocate(IReadOnlyList<PortCurve> curves, long budget)
    {
        int[] chosen = [.. curves.Select(curve => curve.Rows.Count - 1)];
        var candidates = new PriorityQueue<(int Index, int Freed), (double FallPerPort, double Wait, int Index)>();
        void Offer(int index)
        {
            if (chosen[index] > 0)
            {
                var (now, fewer) = (curves[index].Rows[chosen[index]], curves[index].Rows[chosen[index] - 1]);
                int freed = now.Ports - fewer.Ports;
                double fall = now.ProbabilityNoWait - fewer.ProbabilityNoWait;
                candidates.Enqueue((index, freed), (fall / freed, fewer.MeanWait ?? double.PositiveInfinity, index));
            }
        }

        for (int index = 0; index < curves.Count; index++)
        {
            Offer(index);
        }

        long total = curves.Sum(curve => (long)curve.Ceiling.Ports);
        while (total > budget && candidates.TryDequeue(out var cut, out _))
        {
            total -= cut.Freed;
            chosen[cut.Index]--;
            Offer(cut.Index);
        }

        return [.. curves.Select((curve, index) => curve.Rows[chosen[index]])];
    }
}

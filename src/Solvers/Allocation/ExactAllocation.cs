using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Allocation;

/// <summary>A number of ports that a class could have, and what it would cost in service.</summary>
internal readonly record struct PortChoice(int Ports, double Cost);

/// <summary>The allocation of least total cost within a budget, for curves of any shape: a multiple-choice knapsack.</summary>
/// <remarks>
/// A price on ports gives a good allocation and a lower bound on the best. No choice that alone loses more than the gap
/// between the two can be in the best, which leaves few choices a class for the dynamic programme.
/// </remarks>
internal static class ExactAllocation
{
    /// <param name="classes">Each class's choices, by rising ports.</param>
    /// <param name="budget">The most ports in all.</param>
    /// <returns>The index of each class's choice. If the fewest ports exceed the budget, those.</returns>
    public static int[] Allocate(IReadOnlyList<PortChoice[]> classes, long budget)
    {
        long Ports(int[] chosen) => classes.Select((choices, index) => (long)choices[chosen[index]].Ports).Sum();
        int[] AtPrice(double price) => [.. classes.Select(choices => Cheapest(choices, price))];

        int[] fewest = new int[classes.Count];
        if (Ports(fewest) >= budget || Ports(AtPrice(0)) <= budget)
        {
            return Ports(fewest) >= budget ? fewest : AtPrice(0);
        }

        // Positive doubles are ordered as their bits are, so this finds the lowest price that fits at any scale.
        double dearest = 2 * classes.Max(choices => choices.Max(each => each.Cost) - choices.Min(each => each.Cost));
        double price = BitConverter.Int64BitsToDouble(Search.First(
            0, BitConverter.DoubleToInt64Bits(dearest), bits => Ports(AtPrice(BitConverter.Int64BitsToDouble(bits))) <= budget));
        int[] good = AtPrice(price);
        double gap = price * (budget - Ports(good));
        var candidates = classes.Select((choices, index) =>
        {
            var chosen = choices[good[index]];
            double rounding = 1e-12 * (gap + Math.Abs(chosen.Cost) + (price * (choices[^1].Ports - choices[0].Ports)));
            return Enumerable.Range(0, choices.Length).Where(row => Loss(choices[row], chosen, price) <= gap + rounding).ToArray();
        }).ToList();
        return Best(classes, candidates, budget)(budget);
    }

    /// <summary>The same for any budget, from one table whose size is the classes times the span of their ports.</summary>
    public static Func<long, int[]> ForEveryBudget(IReadOnlyList<PortChoice[]> classes) =>
        Best(classes, [.. classes.Select(choices => Enumerable.Range(0, choices.Length).ToArray())], int.MaxValue);

    private static double Loss(PortChoice choice, PortChoice against, double price) =>
        choice.Cost - against.Cost + (price * (choice.Ports - against.Ports));

    private static int Cheapest(PortChoice[] choices, double price)
    {
        int best = 0;
        for (int row = 1; row < choices.Length; row++)
        {
            best = Loss(choices[row], choices[best], price) < 0 ? row : best;
        }

        return best;
    }

    private static Func<long, int[]> Best(IReadOnlyList<PortChoice[]> classes, List<int[]> candidates, long mostBudget)
    {
        int Extra(int index, int row) => classes[index][row].Ports - classes[index][candidates[index][0]].Ports;
        long fewest = classes.Select((choices, index) => (long)choices[candidates[index][0]].Ports).Sum(), spare = mostBudget - fewest;

        // least[n] is the least cost of the classes so far with exactly n ports above their first candidates.
        double[] least = [0];
        int[][] picks = new int[classes.Count][];
        for (int index = 0; index < classes.Count; index++)
        {
            double[] next = new double[Math.Min(spare + 1, least.Length + (long)Extra(index, candidates[index][^1]))];
            Array.Fill(next, double.PositiveInfinity);
            picks[index] = new int[next.Length];
            foreach (int row in candidates[index])
            {
                int extra = Extra(index, row);
                for (int before = 0; before < least.Length && before + extra < next.Length; before++)
                {
                    if (least[before] + classes[index][row].Cost is double cost && cost < next[before + extra])
                    {
                        (next[before + extra], picks[index][before + extra]) = (cost, row);
                    }
                }
            }

            least = next;
        }

        return budget =>
        {
            var within = new ArraySegment<double>(least, 0, (int)Math.Clamp(budget - fewest + 1, 1, least.Length));
            int[] chosen = new int[classes.Count];
            for (int index = classes.Count - 1, used = Array.IndexOf(least, within.Min()); index >= 0; index--)
            {
                chosen[index] = picks[index][used];
                used -= Extra(index, chosen[index]);
            }

            return chosen;
        };
    }
}

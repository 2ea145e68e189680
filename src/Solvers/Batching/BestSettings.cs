using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Batching;

/// <summary>A collect and a timeout, with the cost that a search gives them.</summary>
internal sealed record Settings(int Collect, double Timeout, double Cost);

/// <summary>Searches for the collect and timeout of least cost.</summary>
internal static class BestSettings
{
    // The search over collect ends after this many candidates in a row that bring nothing.
    private const int Patience = 6;
    private const int GridSteps = 10;

    // Gains smaller than this are not worth a larger batch or a longer timeout.
    private const double Indifference = 1e-9;

    /// <summary>The least total delay; null if nothing is stable.</summary>
    public static Settings? Find(BatchingModel model)
    {
        // The work is cubic in the places, and those that are never filled make no difference.
        for (int places = Math.Min(64, model.WaitingPlaces); ; places = Math.Min(2 * places, model.WaitingPlaces))
        {
            var smaller = model with { WaitingPlaces = places };
            BatchingResult At(int collect, double timeout) => BatchingDelays.Solve(smaller, collect, timeout, listsStates: false);
            var best = Find(smaller, (collect, timeout) => At(collect, timeout).MeanTotalDelay);
            if (places == model.WaitingPlaces || (best is not null && At(best.Collect, best.Timeout).ProbabilityBacklog < 1e-9))
            {
                return best;
            }
        }
    }

    /// <param name="model">It says which settings are fixed, and which timeouts are stable.</param>
    /// <param name="cost">Null for settings that will not do.</param>
    public static Settings? Find(BatchingModel model, Func<int, double, double?> cost)
    {
        Dictionary<int, Settings?> tried = [];
        Settings? Try(int collect) => tried.TryGetValue(collect, out var known) ? known : tried[collect] = model.Timeout is double timeout
            ? cost(collect, timeout) is double value ? new(collect, timeout, value) : null
            : BestTimeout(model, collect, cost);
        if (model.Collect is int given)
        {
            return Try(given);
        }

        Settings? best = null;
        int[] collects = [.. Collects(model, everyUpTo: 16)];
        for (int index = 0, idle = 0; index < collects.Length && idle < Patience; index++)
        {
            var next = Try(collects[index]);
            (best, idle) = IsBetter(next, best) ? (next, 0) : (best, best is null ? 0 : idle + 1);
        }

        // Between the coarser candidates, by halving the step.
        for (int step = (best?.Collect ?? 0) / 16; best is not null && step > 0;)
        {
            var near = new[] { Try(Math.Max(1, best.Collect - step)), Try(best.Collect + step) }.FirstOrDefault(
                each => IsBetter(each, best));
            (best, step) = near is null ? (best, step / 2) : (near, step);
        }

        return best;
    }

    /// <summary>Every number up to some, then steps of a tenth, to where the timer decides every stable transfer.</summary>
    public static IEnumerable<int> Collects(BatchingModel model, int everyUpTo)
    {
        for (int collect = 1; collect <= model.Capacity + (4 * Math.Sqrt(model.Capacity)) + 4; collect += collect < everyUpTo
            ? 1
            : collect / 10)
        {
            yield return collect;
        }
    }

    private static bool IsBetter(Settings? candidate, Settings? best) =>
        candidate is not null && (best is null || candidate.Cost < best.Cost * (1 - Indifference));

    /// <summary>A grid over the stable timeouts, since the cost may dip and then level off; then golden sections round the best.</summary>
    private static Settings? BestTimeout(BatchingModel model, int collect, Func<int, double, double?> cost)
    {
        if (BatchingSolver.Timeouts(model with { Timeout = null }, collect) is not { } stable)
        {
            return null;
        }

        double most = (stable.Below ?? Math.Max(2 * stable.Above, BatchingSolver.Endless(model, collect))) - stable.Above;
        double least = 1e-3 * Math.Min(most, Math.Max(stable.Above, 1e-3 * model.MeanService));
        Settings? best = null;
        double Cost(double position)
        {
            double timeout = stable.Above + (least * Math.Pow(most / least, position / GridSteps));
            var tried = cost(collect, timeout) is double value ? new Settings(collect, timeout, value) : null;
            best = IsBetter(tried, best) ? tried : best;
            return tried?.Cost ?? double.PositiveInfinity;
        }

        double[] grid = [.. Enumerable.Range(0, GridSteps + 1).Select(position => Cost(position))];
        int dip = Array.FindIndex(grid, value => value <= grid.Min() * (1 + Indifference));
        Search.Least(Cost, Math.Max(0, dip - 1), Math.Min(GridSteps, dip + 1), 1e-3);
        return best;
    }
}

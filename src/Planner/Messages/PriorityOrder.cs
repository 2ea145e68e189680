using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;

namespace PortPlanner.Planner.Messages;

/// <summary>Looks for priorities that do clearly better than a processor's own.</summary>
internal static class PriorityOrder
{
    private const int MostPhases = 20;
    private const double WorthChanging = 0.9;

    /// <summary>The worst of the delays over their targets; null if there are none.</summary>
    public static double? OverTarget(ProcessorModel model, ProcessorDelays delays, StationPolicy policy) => model.Types
        .Where(type => policy.TypeTargetSeconds.ContainsKey(type.Name))
        .Select(type => (double?)((model.TypeDelay(delays, type.Phases) ?? double.PositiveInfinity) / policy.TypeTargetSeconds[type.Name]))
        .Append((model.MeanDelay(delays) ?? double.PositiveInfinity) / policy.TargetSeconds)
        .Max();

    /// <summary>
    /// Targets come first, and then the mean delay. It starts from shortest service first, and swaps neighbours while that helps.
    /// </summary>
    public static PriorityAdvice? Improve(ProcessorModel model, double growth, StationPolicy policy)
    {
        var present = model.Solve(growth);
        if (model.Phases.Length is < 2 or > MostPhases || model.MeanDelay(present) is null)
        {
            return null;
        }

        (double Miss, double Mean) Score(ProcessorDelays delays) =>
            (Math.Max(1, OverTarget(model, delays, policy) ?? 1), model.MeanDelay(delays) ?? double.PositiveInfinity);
        static int[] Priorities(int[] order) =>
            [.. Enumerable.Range(0, order.Length).Select(phase => order.Length - Array.IndexOf(order, phase))];
        int[] best = [.. Enumerable.Range(0, model.Phases.Length).OrderBy(phase => model.Phases[phase].Service.MeanSeconds)];
        var score = Score(model.Solve(growth, Priorities(best)));
        for (bool improved = true; improved;)
        {
            improved = false;
            for (int place = 1; place < best.Length; place++)
            {
                int[] swapped = [.. best[..(place - 1)], best[place], best[place - 1], .. best[(place + 1)..]];
                var tried = Score(model.Solve(growth, Priorities(swapped)));
                (best, score, improved) = (tried.Miss, tried.Mean * 1.001).CompareTo(score) < 0
                    ? (swapped, tried, true)
                    : (best, score, improved);
            }
        }

        var now = Score(present);
        var delays = model.Solve(growth, Priorities(best));
        return score.Miss < Math.Max(WorthChanging * now.Miss, 1) || (score.Miss == 1 && now.Miss > 1)
            || (score.Miss <= now.Miss && score.Mean < WorthChanging * now.Mean)
            ? new(
                score.Mean,
                [.. best.Select((phase, place) =>
                    new PhasePriority(model.NameOf(phase), model.Phases[phase].Priority, best.Length - place))],
                [.. model.Types.Select(type => new TypeDelay(type.Name, model.TypeDelay(delays, type.Phases)))])
            : null;
    }
}

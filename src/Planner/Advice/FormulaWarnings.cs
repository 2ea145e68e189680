using PortPlanner.Planner.Policy;

namespace PortPlanner.Planner.Advice;

/// <summary>Where the traffic breaks an assumption of the paper's formulas. The replay makes none of them.</summary>
internal static class FormulaWarnings
{
    private const double BurstyDispersion = 2;

    // With fewer, random arrivals can look bursty by chance.
    private const int FewestRequests = 50;

    public static IEnumerable<ClassWarning> For(ClassCase planned, int recommendedPorts, PlanPolicy policy)
    {
        var demand = planned.Demand;
        if (demand.Busiest is not { } busiest)
        {
            yield break;
        }

        if (demand.Outcomes.Requests >= FewestRequests && demand.Dispersion > BurstyDispersion)
        {
            yield return new(
                "arrivals are bursty, which the Average and Busiest formulas do not allow for",
                $"Arrivals are bursty: their counts vary {Words.Number(demand.Dispersion)} times as much as the formulas assume.");
        }

        if (planned.Model.MeanHoldSeconds is double seconds && seconds > busiest.Seconds)
        {
            yield return new(
                "holds are longer than the busiest window, so the Busiest formula overstates the need",
                $"Holds last {Words.Duration(seconds)} on average, longer than the busiest window, so that load never "
                + "reaches the steady state that the Busiest formula assumes.");
        }

        if (policy.Population == PopulationChoice.Finite && (!demand.Population.IsIdentified || demand.Population.HoldsSeveral))
        {
            string problem = demand.Population.IsIdentified
                ? "terminals hold several ports at once, which the finite model rules out"
                : "not every request names its terminal, so the infinite model was used";
            yield return new(problem, $"A finite population was asked for, but {problem}.");
        }

        if (policy.Method != PlanMethod.Replay && recommendedPorts > Math.Max(2 * policy.Growth * demand.PeakInUse, demand.PeakInUse + 5))
        {
            yield return new(
                "the formula asks for over twice the ports ever in use, because it takes a burst for a steady load",
                $"The formula asks for {Words.Count(recommendedPorts)} ports, but no more than {Words.Count(demand.PeakInUse)} were in "
                    + "use.");
        }
    }
}

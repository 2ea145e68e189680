using PortPlanner.Planner.Policy;

namespace PortPlanner.Planner.Advice;

/// <summary>A reason to doubt a class's numbers.</summary>
/// <param name="Summary">Words that hold for every class with this doubt, so that a switch can say them once.</param>
/// <param name="Detail">The same with this class's figures.</param>
internal sealed record ClassWarning(string Summary, string Detail);

internal static class ClassWarnings
{
    // With fewer, the load is uncertain by a quarter or more.
    private const int FewRequests = 30;

    public static IEnumerable<ClassWarning> For(ClassCase plannedClass, int recommendedPorts, PlanPolicy policy)
    {
        var demand = plannedClass.Demand;
        int requests = demand.Outcomes.Requests;
        if (requests == 0)
        {
            yield return new("no requests in the observed time", "No requests in the observed time, so nothing was estimated.");
            yield break;
        }

        if (requests < FewRequests)
        {
            yield return new(
                $"fewer than {FewRequests} requests, so the numbers are rough",
                $"Only {Words.Count(requests, "request")}, so the numbers are rough.");
        }

        if (demand.Holds.Completed == 0)
        {
            yield return new(
                "no hold has ended normally, so the mean hold is a guess",
                demand.Outcomes.Connects == 0
                    ? "Nothing connected, so the mean hold is that of the rest of the switch, if it has one."
                    : "No hold has ended normally, so the mean hold is only a lower bound.");
        }

        if (demand.Holds.Lost > 0)
        {
            yield return new(
                "some holds never ended in the log and were given the mean length (see lostHoldHours)",
                $"{Words.Count(demand.Holds.Lost, "hold")} never ended in the log; each was given the class's mean length.");
        }

        if (policy.Population == PopulationChoice.Finite && (!demand.Population.IsIdentified || demand.Population.HoldsSeveral))
        {
            string problem = demand.Population.IsIdentified
                ? "terminals hold several ports at once, which the finite model rules out"
                : "not every request names its terminal, so the infinite model was used";
            yield return new(problem, $"A finite population was asked for, but {problem}.");
        }

        if (recommendedPorts > 2 * policy.Growth * demand.PeakInUse && recommendedPorts > demand.PeakInUse + 5)
        {
            yield return new(
                "the formula asks for over twice the ports ever in use, because it takes a burst for a steady load",
                $"The formula asks for {Words.Count(recommendedPorts)} ports, but no more than {Words.Count(demand.PeakInUse)} were in use.");
        }
    }
}

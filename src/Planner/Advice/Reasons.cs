using PortPlanner.Planner.Policy;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.Planner.Advice;

/// <summary>The one sentence that goes with a recommended number.</summary>
internal static class Reasons
{
    public static string For(ClassCase plannedClass, PortsService chosen, int portsNeeded, PlanPolicy policy)
    {
        string ports = Words.Count(chosen.Ports, "port");
        var demand = plannedClass.Demand;
        if (demand.Busiest is not { } busiest)
        {
            string basis = plannedClass.Policy.FixedPorts is not null ? "its fixed count"
                : chosen.Ports > demand.PeakInUse ? "its minimum"
                : chosen.Ports > 0 ? "the most that earlier or out-of-hours holds took"
                : "check that its name matches the log";
            return $"The class had no requests in the observed time, so it gets {ports} ({basis}).";
        }

        string load = policy.Method == PlanMethod.Busiest
            ? $"In the busiest {Words.Number(busiest.Seconds / 60)} minutes ({Words.Count(busiest.Requests, "request")}"
            : $"At the average load ({Words.Number(demand.Average.RatePerSecond * 3600)} requests an hour";
        string hold = plannedClass.Model.MeanHoldSeconds is double seconds ? $", held {Words.Duration(seconds)} on average" : "";
        string growth = policy.Growth == 1 ? "" : $", times {Words.Number(policy.Growth)} for growth";
        string target = Words.Percent(plannedClass.Target);
        string verdict = plannedClass.Policy.FixedPorts is not null ? $"the count is fixed, and the target is {target}"
            : chosen.Ports < portsNeeded
            ? $"the budget leaves it {Words.Count(portsNeeded - chosen.Ports)} short of what the {target} target needs"
            : chosen.Ports == plannedClass.Policy.MinimumPorts ? $"that is its minimum, and meets the {target} target"
            : $"that meets the {target} target";
        return $"{load}{hold}{growth}), {plannedClass.Model.Formula} has {Words.Percent(chosen.ProbabilityNoWait)} "
            + $"connecting at once on {ports}; {verdict}.";
    }
}

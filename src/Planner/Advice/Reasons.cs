using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;
using PortPlanner.Planner.Replay;

namespace PortPlanner.Planner.Advice;

/// <summary>The one sentence that goes with a recommended number.</summary>
internal static class Reasons
{
    public static string ForReplay(ReplayCurve curve, ReplayRow chosen, PlanPolicy policy)
    {
        var (planned, need) = (curve.Replay.Case, curve.Need);
        if (planned.Demand.Outcomes.Requests == 0)
        {
            return Idle(planned, chosen.Ports);
        }

        string replayed = $"{Words.Count(planned.Demand.Outcomes.Requests, "request")} on "
            + $"{Words.Count(curve.Replay.Source.Days.Count, "day")}"
            + (planned.Demand.SampledShare == 1 ? "" : $" (a {Words.Number(100 * planned.Demand.SampledShare)}% sample, at the full rate)")
            + (policy.Growth == 1 ? "" : $" (times {Words.Number(policy.Growth)} for growth)");
        string start = $"Replaying {replayed}, it takes {Words.Count(need.History, "port")} for {Words.Percent(planned.Target)} "
            + $"to connect {Words.InTime(planned.WithinSeconds)}";
        string share = Words.Percent(chosen.ProbabilityInTime), ports = Words.Count(chosen.Ports);
        string end = planned.Policy.FixedPorts is not null ? $"the count is fixed at {ports}, which gives {share}"
            : chosen.Ports < curve.Ceiling
                ? $"the budget leaves it {ports} of the {Words.Count(curve.Ceiling)} advised, which gives {share}"
            : chosen.Ports > need.Ports ? $"it gets its minimum of {ports}"
            : Margin(curve, policy);
        return $"{start}; {end}.";
    }

    public static string ForFormula(ClassCase planned, FormulaPlan chosen, double shareInTime, PlanPolicy policy)
    {
        var demand = planned.Demand;
        if (demand.Busiest is not { } busiest)
        {
            return Idle(planned, chosen.Ports);
        }

        string load = policy.Method == PlanMethod.Busiest
            ? $"In the busiest {Words.Number(busiest.Seconds / 60)} minutes ({Words.Count(busiest.Requests, "request")}"
            : $"At the average load ({Words.Number(demand.Average.RatePerSecond / demand.SampledShare * 3600)} requests an hour";
        string hold = planned.Model.MeanHoldSeconds is double seconds ? $", held {Words.Duration(seconds)} on average" : "";
        string growth = policy.Growth == 1 ? "" : $", times {Words.Number(policy.Growth)} for growth";
        string target = Words.Percent(planned.Target);
        string verdict = planned.Policy.FixedPorts is not null ? $"the count is fixed, and the target is {target}"
            : chosen.Ports < chosen.PortsNeeded
            ? $"the budget leaves it {Words.Count(chosen.PortsNeeded - chosen.Ports)} short of what the {target} target needs"
            : chosen.Ports == planned.Policy.MinimumPorts ? $"that is its minimum, and meets the {target} target"
            : $"that meets the {target} target";
        return $"{load}{hold}{growth}), {planned.Model.Formula} has {Words.Percent(shareInTime)} "
            + $"connecting {Words.InTime(planned.WithinSeconds)} on {Words.Count(chosen.Ports, "port")}; {verdict}.";
    }

    private static string Margin(ReplayCurve curve, PlanPolicy policy)
    {
        var need = curve.Need;
        string ports = Words.Count(need.Ports), confidence = $"{Words.Percent(policy.Confidence)} confidence";
        if (!need.HasEnoughData)
        {
            return $"that is too little data to be sure, so {ports} is a cautious number";
        }

        if (need.LeavesOutWorstDay)
        {
            return $"but all days except one need only {Words.Count(need.Typical)}, so {ports} allows for a heavy day, "
                + "though not for another like that one";
        }

        if (need.Ports == need.History)
        {
            return need.IsAllTerminals ? "that is one for every terminal"
                : need.Typical < need.History
                ? $"without the worst day it would take {Words.Count(need.Typical)}, so {ports} already has a margin"
                : $"the daily peak hardly varies, so {ports} needs no margin";
        }

        string cause = need.Ports == curve.Replay.Case.Demand.LargestRequestPorts ? "so that its largest request can connect"
            : need.Recent > Math.Max(need.History, need.Typical + need.Trend)
            ? $"as the last week took {Words.Count(need.Recent)} and days vary ({confidence})"
            : $"for day-to-day variation{(need.Trend >= 0.5 ? " and a rising trend" : "")} ({confidence})";
        return $"{Words.Count(need.Ports - need.History)} more, {cause}, {(need.Ports - need.History == 1 ? "makes" : "make")} {ports}";
    }

    private static string Idle(ClassCase planned, int ports)
    {
        string basis = planned.Policy.FixedPorts is not null ? "its fixed count"
            : ports > planned.Demand.PeakInUse ? "its minimum"
            : ports > 0 ? "the most that earlier or out-of-hours holds took"
            : "check that its name matches the log";
        return $"The class had no requests in the observed time, so it gets {Words.Count(ports, "port")} ({basis}).";
    }
}

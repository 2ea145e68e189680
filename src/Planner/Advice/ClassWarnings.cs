using MathNet.Numerics.Statistics;
using PortPlanner.Planner.Policy;
using PortPlanner.Planner.Replay;

namespace PortPlanner.Planner.Advice;

/// <summary>A reason to doubt a class's numbers.</summary>
/// <param name="Summary">Words that hold for every class with this doubt, so that a switch can say them once.</param>
/// <param name="Detail">The same with this class's figures.</param>
internal sealed record ClassWarning(string Summary, string Detail);

/// <summary>Doubts about the traffic, which hold whatever the method.</summary>
internal static class ClassWarnings
{
    // A shift must be both clear, in standard errors, and large enough to change what is bought.
    private const double ShiftErrors = 3, ShiftShare = 0.25;

    public static IEnumerable<ClassWarning> For(ReplayCurve curve, PlanPolicy policy)
    {
        var planned = curve.Replay.Case;
        if (planned.Demand.Outcomes.Requests == 0)
        {
            return [new("no requests in the observed time", "No requests in the observed time, so nothing was estimated.")];
        }

        ClassWarning?[] warnings = [FullPool(planned), TooLittleData(curve, policy), Shift(curve.Replay), OneDay(curve), .. Holds(planned)];
        return warnings.OfType<ClassWarning>();
    }

    /// <summary>What the log would need for the number to be trusted; null if nothing.</summary>
    public static string? MissingData(ReplayCurve curve)
    {
        var (need, replay) = (curve.Need, curve.Replay);
        int requests = replay.Case.Demand.Outcomes.Requests;
        string?[] lacks =
        [
            need.IsLogShort ? $"a full week of log (it has {Words.Count(replay.Dates.Length, "day")})" : null,
            need.IsSparse && requests < need.RequestsWanted
                ? $"{Words.Count(need.RequestsWanted)} requests (it has {Words.Count(requests)})" : null,
            !need.IsLogShort && replay.Days.Count < PortNeed.FewestActiveDays
                ? $"requests on {PortNeed.FewestActiveDays} days (it has {replay.Days.Count})"
                : null,
        ];
        return need.HasEnoughData ? null : string.Join(" and ", lacks.OfType<string>());
    }

    private static ClassWarning? TooLittleData(ReplayCurve curve, PlanPolicy policy) =>
        MissingData(curve) is not string missing ? null : new(
        $"too little data ({(curve.Need.IsLogShort ? "under a week of log" : "few requests, or few days with any")}), "
            + $"so the numbers are {(policy.Method == PlanMethod.Replay ? "cautious" : "rough")}",
        $"Too little data: a firm number needs {missing}.");

    private static ClassWarning? FullPool(ClassCase planned)
    {
        const string Summary = "the pool was full at times, so true demand may be higher than the log shows";
        const string Hidden = "Those who stopped asking are not in the log, so true demand may be higher.";
        var (demand, outcomes) = (planned.Demand, planned.Demand.Outcomes);
        int turnedAway = outcomes.Refused + outcomes.Abandoned;
        int found = turnedAway + (planned.WaitsOnlyWhenFull ? outcomes.ConnectsAfterWait : 0);
        if (found > 0.01 * outcomes.Requests)
        {
            return new(Summary, $"The pool was full for {Words.Count(found)} of {Words.Count(outcomes.Requests, "request")}, "
                + $"and {Words.Count(turnedAway)} never connected. {Hidden}");
        }

        return turnedAway + outcomes.ConnectsAfterWait == 0 && (demand.LooksCapped || demand.PeakInUse == planned.Policy.PresentPorts)
            ? new(Summary, $"The pool looks to have been full at {Words.Count(demand.PeakInUse, "port")}, yet the log shows no "
                + "wait or refusal. If it leaves those out, true demand is hidden and may be much higher.")
            : null;
    }

    private static ClassWarning? Shift(ClassReplay replay)
    {
        // Like is compared with like: only the weekdays that both parts have.
        var weekAgo = replay.Dates.End.PlusWeeks(-1);
        var weekdays = replay.Days.GroupBy(day => day.Date.DayOfWeek)
            .Where(days => days.Any(day => day.Date > weekAgo) && days.Any(day => day.Date <= weekAgo))
            .Select(days => (Before: days.Where(day => day.Date <= weekAgo).Average(day => day.Peak), Now: (double)days.Last().Peak))
            .ToList();
        if (weekdays.Count < 4)
        {
            return null;
        }

        double before = weekdays.Average(each => each.Before), now = weekdays.Average(each => each.Now);
        double error = weekdays.Select(each => Math.Log(each.Now / each.Before)).StandardDeviation() / Math.Sqrt(weekdays.Count);
        double change = Math.Abs(weekdays.Average(each => Math.Log(each.Now / each.Before)));
        string direction = now > before ? "risen" : "fallen";
        return change > ShiftErrors * error && Math.Abs(now - before) > Math.Max(1.5, ShiftShare * before)
            ? new($"demand has shifted: it has {direction} in the last week",
                $"Demand has {direction}: the daily peak averaged {Words.Number(now)} in the last week and {Words.Number(before)} "
                + "before. If that lasts, plan on fewer --days.")
            : null;
    }

    private static ClassWarning? OneDay(ReplayCurve curve)
    {
        var (need, replay) = (curve.Need, curve.Replay);
        return need.LeavesOutWorstDay || (need.HasEnoughData && need.History >= Math.Max(1.5 * need.Typical, need.Typical + 3))
            ? new("one day needed far more than the rest, so check whether such a day will come again",
                $"One day, {Words.Date(replay.WorstDay(need.Typical, replay.Days).Date)}, stands out: the others meet the target with "
                + $"{Words.Count(need.Typical, "port")}, against {Words.Count(need.History)} with it. "
                + (need.LeavesOutWorstDay ? "The advice does not cover it." : "The advice covers it."))
            : null;
    }

    private static IEnumerable<ClassWarning> Holds(ClassCase planned)
    {
        var demand = planned.Demand;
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
    }
}

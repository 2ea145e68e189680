using MathNet.Numerics.Statistics;
using NodaTime;

namespace PortPlanner.Planner.Replay;

/// <summary>How a class's daily peak varies and moves.</summary>
internal sealed class DailyPeaks
{
    // With fewer week-on-week changes, their own spread is not worth trusting.
    private const int FewestWeekPairs = 4;

    public DailyPeaks(IReadOnlyList<DayDemand> days)
    {
        var byDate = days.ToDictionary(day => day.Date, day => (double)day.Peak);
        double[] nextDay = [.. days.Zip(days.Skip(1), (before, after) => (double)after.Peak - before.Peak)];
        double[] nextWeek =
        [
            .. days.Where(day => byDate.ContainsKey(day.Date.PlusWeeks(-1))).Select(day => day.Peak - byDate[day.Date.PlusWeeks(-1)]),
        ];

        // Differences ignore a slow drift, and those a week apart ignore quiet weekends too. The smaller has less of either.
        static double Deviation(double[] differences) => differences.Length == 0 ? 0 : differences.RootMeanSquare() / Math.Sqrt(2);
        bool hasWeeks = nextWeek.Length >= FewestWeekPairs;
        Spread = hasWeeks ? Math.Min(Deviation(nextDay), Deviation(nextWeek)) : Deviation(nextDay);
        RisePerDay = hasWeeks
            ? Math.Max(0, nextWeek.Mean() - (2 * nextWeek.StandardDeviation() / Math.Sqrt(nextWeek.Length))) / NodaConstants.DaysPerWeek
            : 0;
    }

    /// <summary>The standard deviation of one day's peak, in ports.</summary>
    public double Spread { get; }

    /// <summary>The part of the upward trend, in ports a day, that is more than two standard errors.</summary>
    public double RisePerDay { get; }
}

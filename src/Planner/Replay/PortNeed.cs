using MathNet.Numerics.Distributions;
using NodaTime;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.Planner.Replay;

/// <summary>The ports that a class should have for the next fortnight: what its history needed, and a margin.</summary>
/// <remarks>
/// The margin is a one-sided prediction interval for the difference between the level of the days seen and the level of
/// the days to come. The worst day raises that level by one day's spread at most; the rest of it is a floor, with no margin.
/// </remarks>
internal sealed class PortNeed
{
    public const int HorizonDays = 14;
    public const int FewestActiveDays = 5;

    private const int Week = NodaConstants.DaysPerWeek;

    // With fewer, even a low target is met or missed by chance.
    private const int FewestRequests = 30;

    // The need of a long history is set by its last weeks if it is rising, so a trend is carried on from no earlier.
    private const int TrendBaseDays = 28;

    private readonly int _activeDays;

    /// <param name="replay">The class.</param>
    /// <param name="dates">The part of its history to go by.</param>
    /// <param name="confidence">The chance wanted that the next fortnight meets the target.</param>
    public PortNeed(ClassReplay replay, DateInterval dates, double confidence)
    {
        List<DayDemand> days = [.. replay.Days.Where(day => dates.Contains(day.Date))];
        var peaks = new DailyPeaks(days);
        (_activeDays, Spread) = (days.Count, peaks.Spread);
        Requests = days.Sum(day => day.Requests);
        RequestsWanted = (int)Math.Clamp(Math.Ceiling((1 / (1 - replay.Case.Target)) - 1e-6), FewestRequests, int.MaxValue);
        IsLogShort = dates.Length < Week;
        Peak = ClassReplay.PeakOf(days);
        History = replay.Need(days);
        Typical = replay.NeedWithoutWorstDay(days);
        var lastWeek = days.FindAll(day => day.Date > dates.End.PlusDays(-Week));
        Recent = replay.NeedWithoutWorstDay(lastWeek);
        Trend = peaks.RisePerDay * (Math.Min(dates.Length, TrendBaseDays) + HorizonDays) / 2;
        Margin = MarginAt(confidence);

        double most = MostTerminals(replay, days, dates);
        int Bounded(double ports, int least) => (int)Math.Min(
            Math.Max(Math.Max(least, replay.Case.Demand.LargestRequestPorts), Math.Min(Math.Ceiling(ports - 1e-9), most)),
            PortsModel.MaxSize);
        int floor = IsSparse ? Math.Max(Peak, History) : History;
        double level = Math.Max(Math.Min(History, Typical + Spread) + Trend, Recent);

        // Nobody doubles a pool for one day, unless the log is too short to show that the day does not come every week.
        LeavesOutWorstDay = !IsSparse && dates.Length >= 2 * Week && History > 2 * Bounded(level + Margin, Typical);
        Ports = Bounded(level + Margin, LeavesOutWorstDay ? Typical : floor);
        IsAllTerminals = Ports >= most;
        High = Bounded(Math.Max(floor + Trend, Recent) + MarginAt(1 - ((1 - confidence) / 10)), floor);

        // The margin is taken off as a ratio, since one as large as the need would leave nothing.
        double quiet = lastWeek.Sum(day => day.Requests) < RequestsWanted ? Typical : Math.Min(Typical, Recent);
        Low = (int)Math.Clamp(Math.Floor((quiet * quiet / Math.Max(1, quiet + Margin)) + 1e-9), Math.Min(1, Ports), Ports);
    }

    /// <summary>The number to have.</summary>
    public int Ports { get; }

    /// <summary>What a quiet fortnight would need.</summary>
    public int Low { get; }

    /// <summary>What it takes to cut the risk of missing the target to a tenth, with the worst day counted.</summary>
    public int High { get; }

    /// <summary>The fewest that meet the target over the whole history.</summary>
    public int History { get; }

    /// <summary>The same without the worst day.</summary>
    public int Typical { get; }

    /// <summary>The same for the last week, without its worst day.</summary>
    public int Recent { get; }

    public int Peak { get; }

    public double Spread { get; }

    public double Margin { get; }

    public double Trend { get; }

    /// <summary>Whether there is a port for every terminal expected, so that more would be of no use.</summary>
    public bool IsAllTerminals { get; }

    public int Requests { get; }

    /// <summary>The requests that it takes for one miss to be within the target.</summary>
    public int RequestsWanted { get; }

    /// <summary>Whether the log lacks some days of the week.</summary>
    public bool IsLogShort { get; }

    /// <summary>Whether the class is used too little to tell its usual demand from its peak.</summary>
    public bool IsSparse => Requests < RequestsWanted || (!IsLogShort && _activeDays < FewestActiveDays);

    public bool HasEnoughData => !IsLogShort && !IsSparse;

    /// <summary>Whether one day was too far beyond all others to buy for.</summary>
    public bool LeavesOutWorstDay { get; }

    /// <summary>Terminals that each hold one port bound the need. As many new ones are expected as came lately.</summary>
    private static double MostTerminals(ClassReplay replay, List<DayDemand> days, DateInterval dates)
    {
        if (replay.Case.Model.Population is null || replay.Case.Demand.Population.HoldsSeveral)
        {
            return double.PositiveInfinity;
        }

        int lateDays = Math.Clamp(dates.Length / 2, 1, HorizonDays);
        double late = days.Where(day => day.Date > dates.End.PlusDays(-lateDays)).Sum(day => day.NewTerminals);
        return Math.Ceiling((replay.Growth * (days.Sum(day => day.NewTerminals) + (late * HorizonDays / lateDays))) - 1e-9);
    }

    private double MarginAt(double confidence)
    {
        if (_activeDays == 0)
        {
            return 0;
        }

        // Where the days cannot show how demand varies, it is taken to vary as much as random arrivals make it.
        double seen = _activeDays < 2 ? 0 : StudentT.InvCDF(0, 1, _activeDays - 1, confidence) * Spread;
        double assumed = IsLogShort ? Normal.InvCDF(0, 1, confidence) * Math.Sqrt(History) : 0;
        return Math.Max(seen, assumed) * Math.Sqrt((1.0 / _activeDays) + (1.0 / HorizonDays));
    }
}

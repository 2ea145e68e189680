using System.Globalization;
using PortPlanner.Samples;

namespace PortPlanner.Tests.Support;

/// <summary>Short ways to write synthetic logs. Times are seconds after midnight UTC on Monday 2026-03-02.</summary>
internal static class Logs
{
    public const double Minute = 60, Hour = 3600, Day = 86_400;
    public const string Header = "time,event,terminal,class,units,port,id,switch";

    public static readonly DateTime Monday = new(2026, 3, 2);

    public static string Time(double seconds) => Time(Monday.AddSeconds(seconds));

    public static string Time(DateTime time) => time.ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'", CultureInfo.InvariantCulture);

    /// <summary>An events table from rows of a time and the fields after it, kept in the order given.</summary>
    public static string[] Events(params IEnumerable<(double Seconds, string Fields)> rows) =>
        [Header, .. rows.Select(row => $"{Time(row.Seconds)},{row.Fields}")];

    /// <summary>An events table in which every request connects at once.</summary>
    public static string[] Holds(params IEnumerable<Hold> holds) => Events(HoldRows(holds));

    public static IEnumerable<(double Seconds, string Fields)> HoldRows(IEnumerable<Hold> holds) => holds
        .SelectMany(hold => new[]
        {
            (Seconds: hold.Start, IsStart: true, Fields: $"connect,{hold.Terminal},{hold.Class},{hold.Units},,,{hold.Switch}"),
            (Seconds: hold.Start + hold.Length, IsStart: false,
                Fields: $"disconnect,{hold.Terminal},{hold.Class},,,,{hold.Switch}"),
        })
        .Where(row => double.IsFinite(row.Seconds))
        .OrderBy(row => (row.Seconds, row.IsStart))
        .Select(row => (row.Seconds, row.Fields));

    /// <summary>Evenly spaced holds, each by a new terminal.</summary>
    public static IEnumerable<Hold> Steady(int count, double every, double length, string className = "a", double from = 0) =>
        Enumerable.Range(0, count)
            .Select(index => new Hold(from + (index * every), length, $"{className}{from}-{index}", className));

    /// <summary>Every 4 hours of each day, as many overlapping holds as that day's peak. The peak is also the day's need.</summary>
    public static IEnumerable<Hold> Waves(IEnumerable<int> dailyPeaks, string className = "a") => dailyPeaks.SelectMany((peak, day) =>
        Enumerable.Range(0, 6).SelectMany(wave => Steady(peak, 1, 30 * Minute, className, (day * Day) + (wave * 4 * Hour))));

    public static string[] Simulated(int terminals, double days, int seed, params SyntheticClass[] classes) =>
    [
        "time,event,terminal,class",
        .. new SyntheticSwitch(terminals, classes, seed).Run(Monday, Monday.AddDays(days))
            .Select(each => $"{Time(each.Time)},{each.Event},{each.Terminal},{each.Class}"),
    ];
}

/// <summary>A hold of infinite length has no disconnect in the log.</summary>
internal sealed record Hold(double Start, double Length, string Terminal = "t", string Class = "a", int Units = 1,
    string Switch = "");

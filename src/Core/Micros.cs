namespace PortPlanner.Core;

/// <summary>
/// Times are microseconds since 1970-01-01 UTC and durations are microseconds; names that hold either end in Us.
/// </summary>
internal static class Micros
{
    public const long Second = 1_000_000;
    public const long Minute = 60 * Second;
    public const long Hour = 60 * Minute;
    public const long Day = 24 * Hour;

    /// <summary>The start of the year 2200: no log is that new, so a later time is a misreading.</summary>
    public const long Latest = 84_006 * Day;

    public static long FromSeconds(double seconds) => (long)Math.Round(seconds * Second);

    public static double ToSeconds(double durationUs) => durationUs / Second;

    /// <summary>Midnight on a date, on the same clock as the date; null if there is no such date from 1970 to 2199.</summary>
    public static long? Midnight(int year, int month, int day) =>
        year is >= 1970 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? (new DateTime(year, month, day) - DateTime.UnixEpoch).Days * Day
            : null;
}

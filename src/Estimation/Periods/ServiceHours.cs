using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace PortPlanner.Estimation.Periods;

/// <summary>The same hours on some days of the week, such as <c>Mon-Fri 08:00-18:00</c>.</summary>
internal sealed partial record ServiceHours(string Text, IReadOnlySet<IsoDayOfWeek> Days, long FromUs, long ToUs)
{
    private static readonly string[] DayNames = ["MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"];

    /// <summary>Null if the text is not days and hours. Hours that end before they start run into the next day.</summary>
    public static ServiceHours? Parse(string text)
    {
        var match = Pattern().Match(text.ToUpperInvariant());
        long? toUs = match.Groups["to"].Value == "24:00" ? Micros.Day : ParseClock(match.Groups["to"].Value);
        if (ParseClock(match.Groups["from"].Value) is not long fromUs || toUs is null || toUs == fromUs)
        {
            return null;
        }

        HashSet<IsoDayOfWeek> days = [];
        foreach (string range in match.Groups["days"].Captures.Select(capture => capture.Value).DefaultIfEmpty("MON-SUN"))
        {
            int first = Array.IndexOf(DayNames, range[..3]), last = Array.IndexOf(DayNames, range[^3..]);
            if (first < 0 || last < 0)
            {
                return null;
            }

            days.UnionWith(Enumerable.Range(first, ((last - first + 7) % 7) + 1).Select(day => (IsoDayOfWeek)((day % 7) + 1)));
        }

        return new(text, days, fromUs, toUs.Value + (toUs < fromUs ? Micros.Day : 0));
    }

    public IEnumerable<Period> Around(Period window, DateTimeZone zone)
    {
        long At(LocalDate date, long clockUs) =>
            zone.AtLeniently(date.AtMidnight().PlusSeconds(clockUs / Micros.Second)).ToInstant().ToMicros();

        var date = zone.DateAt(window.FromUs).PlusDays(-1);
        for (; At(date, 0) < window.ToUs; date = date.PlusDays(1))
        {
            if (Days.Contains(date.DayOfWeek))
            {
                yield return new(At(date, FromUs), At(date, ToUs));
            }
        }
    }

    private static long? ParseClock(string text) =>
        TimeOnly.TryParseExact(text, ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time.Ticks / TimeSpan.TicksPerMicrosecond
            : null;

    [GeneratedRegex(@"^\s*((?<days>[A-Z]{3}(-[A-Z]{3})?)[\s,]+)*(?<from>[0-9:]+)\s*-\s*(?<to>[0-9:]+)\s*$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}

using System.Globalization;

namespace PortPlanner.Tests.Support;

/// <summary>Synthetic exports with one row a request, in local times with no zone.</summary>
internal static class Exports
{
    public const string Head = "start,duration,class";

    public static string Row(double seconds, double length, string rest = "desk") =>
        string.Create(CultureInfo.InvariantCulture, $"{Logs.Monday.AddSeconds(seconds):yyyy-MM-dd HH:mm:ss},{length},{rest}");

    /// <summary>Eight requests a day, on the hour from nine, for ten minutes each. They never overlap.</summary>
    public static IEnumerable<string> Days(int first, int count, string rest = "desk") => Enumerable.Range(8 * first, 8 * count)
        .Select(index => Row((index / 8 * Logs.Day) + ((9 + (index % 8)) * Logs.Hour), 600, rest));

    public static int Requests(this Site site, string condition = "TRUE") =>
        int.Parse(site.Query($"SELECT count(*) FROM requests WHERE {condition}")[0], CultureInfo.InvariantCulture);

    /// <summary>The half hours as they follow from the requests, by SQL alone.</summary>
    public static void AssertHalfHoursAgree(this Site site) => Assert.Equal(
        site.Query(
            """
            SELECT switch, class, substr(arrived, 1, 14) || iif(substr(arrived, 15, 2) < '30', '00Z', '30Z'), count(*),
                sum(outcome = 'connected'), sum(outcome = 'connected' AND wait_seconds > 0), sum(outcome = 'abandoned'),
                sum(outcome = 'refused'), count(hold_seconds), round(total(wait_seconds), 3), round(total(hold_seconds), 3)
            FROM requests GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
            """),
        site.Query(
            """
            SELECT switch, class, start, requests, connected, waited, abandoned, refused, ended,
                round(wait_seconds, 3), round(hold_seconds, 3)
            FROM half_hours ORDER BY 1, 2, 3
            """));
}

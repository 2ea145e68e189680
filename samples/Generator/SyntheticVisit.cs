using System.Globalization;

namespace PortPlanner.Samples;

/// <summary>One row of a visits table. Times are seconds from the start of the trace.</summary>
internal sealed record SyntheticVisit(string Message, string Station, double Arrived, double Started, double Finished)
{
    public string Type { get; init; } = "";

    public string Phase { get; init; } = "";

    public int? Priority { get; init; }

    public static IEnumerable<string> Table(IEnumerable<SyntheticVisit> visits, DateTime start)
    {
        string Time(double seconds) => start.AddSeconds(seconds).ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff", CultureInfo.InvariantCulture);
        return visits.OrderBy(visit => visit.Finished)
            .Select(visit => $"{visit.Message},{visit.Station},{Time(visit.Arrived)},{Time(visit.Started)},{Time(visit.Finished)},"
                + $"{visit.Type},{visit.Phase},{visit.Priority}")
            .Prepend("message,station,arrived,started,finished,type,phase,priority");
    }
}

using PortPlanner.App.Scheduling;
using PortPlanner.Planner.Policy;

namespace PortPlanner.App.Configuration;

/// <summary>Reads the settings of the schedule, retention and monitoring.</summary>
internal static class OperationsReader
{
    private const int MostDays = 36_500, ShortestKeyBytes = 16;

    public static Operations Read(Section root, PlanPolicy policy, string reports)
    {
        var zone = policy.Estimation.TimeZone;
        TimeSpan? Days(string key, int least) => root.Whole(key, least, MostDays) is int days ? TimeSpan.FromDays(days) : null;

        // A what-if may look further back than is kept, and then gets what there is.
        var keepEvents = Days("keepEventsDays", 1);
        if (keepEvents?.Days < policy.Window.Days && root.LayerOf("days") != Layer.Flag)
        {
            throw root.Error("keepEventsDays", $"must be at least the {policy.Window.Days} days that are planned on");
        }

        return new(
            root.Parsed("schedule", text => Schedule.Parse(text, zone), "a cron line that comes round, such as \"0 2 * * *\"")
                ?? Schedule.Nightly(zone),
            keepEvents,
            Days("keepReportsDays", 1),
            TerminalKey(root),
            root.Text("metricsFile") is string path ? root.FullPath("metricsFile", path) : Path.Join(reports, "metrics.prom"),
            Days("lowerAfterDays", 0) ?? TimeSpan.FromDays(7),
            TimeSpan.FromHours(root.Number("staleHours", 0.01, 1_000_000) ?? 96));
    }

    private static byte[]? TerminalKey(Section root)
    {
        const string Key = "terminalKeyFile";
        try
        {
            // An editor may add or change a line end, and that must not make another key.
            return root.Text(Key) is not string path ? null
                : File.ReadAllBytes(root.FullPath(Key, path)).AsSpan().TrimEnd("\r\n"u8) is { Length: >= ShortestKeyBytes } key
                    ? key.ToArray()
                    : throw root.Error(Key, $"must name a file of at least {ShortestKeyBytes} bytes, as openssl rand -hex 32 writes");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw root.Error(Key, $"cannot be read: {error.Message}");
        }
    }
}

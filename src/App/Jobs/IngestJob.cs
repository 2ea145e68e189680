using Microsoft.Extensions.Logging;
using PortPlanner.App.Configuration;
using PortPlanner.Ingest.Loading;
using PortPlanner.Ingest.Pairing;
using PortPlanner.Ingest.Store;

namespace PortPlanner.App.Jobs;

/// <summary>Reads every source into the store.</summary>
internal sealed partial class IngestJob(Settings settings, Shell shell, ProgressLine progress, ILogger<IngestJob> logger)
{
    public IReadOnlyList<FileResult> Run()
    {
        if (settings.Sources.Count == 0)
        {
            throw new UsageException(
                "no logs to read: name them on the command line, or list them under sources in portplanner.json "
                + "(portplanner init writes an example)");
        }

        using var connection = Database.Open(settings.Database);
        var loader = new LogLoader(connection, StoreRules.For(connection, null), progress);
        List<FileResult> results = [];
        foreach (var (pattern, options) in settings.Sources)
        {
            if (pattern == LogSource.StandardInput)
            {
                results.Add(loader.Load(shell.OpenInput(), "standard input", "-", options));
                continue;
            }

            var paths = LogPaths.Expand(pattern, IsOurs);
            if (paths.Count == 0)
            {
                results.Add(new(shell.Short(pattern)) { Refusal = "no file matches" });
            }

            foreach (string path in paths)
            {
                long started = shell.Clock.GetTimestamp();
                results.Add(loader.Load(path, shell.Short(path), options));
                double seconds = shell.Clock.GetElapsedTime(started).TotalSeconds;
                LogRead(results[^1].LinesRead, seconds);
            }
        }

        RequestTable.Update(connection, settings.Policy.RetryGap, progress);
        progress.Clear();
        return results;
    }

    private bool IsOurs(string path) =>
        path == settings.ConfigFile
        || (path.StartsWith(settings.Database, StringComparison.Ordinal) && path[settings.Database.Length..] is "" or "-wal" or "-shm")
        || ((string[])["runs", "latest"]).Any(folder =>
            path.StartsWith(Path.Join(settings.Reports, folder) + Path.DirectorySeparatorChar, StringComparison.Ordinal));

    [LoggerMessage(LogLevel.Debug, "Read a file of {Lines} lines in {Seconds:0.00} s")]
    private partial void LogRead(long lines, double seconds);
}

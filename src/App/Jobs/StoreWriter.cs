using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using PortPlanner.App.Configuration;
using PortPlanner.Estimation.Periods;
using PortPlanner.Ingest.Loading;
using PortPlanner.Ingest.Pairing;
using PortPlanner.Store;
using PortPlanner.Reports;

namespace PortPlanner.App.Jobs;

/// <summary>The store, held by its one writer, who reads the sources into it.</summary>
internal sealed class StoreWriter : IDisposable
{
    private static readonly TimeSpan WorthTelling = TimeSpan.FromMilliseconds(500);

    private readonly Settings _settings;
    private readonly Shell _shell;
    private readonly ProgressLine _progress;
    private readonly ILogger _logger;
    private readonly IDisposable _lock;
    private Task _checkpoint = Task.CompletedTask;

    /// <summary>Waits for any other writer. The connection comes first, so that no lock is left beside a file that is not ours.</summary>
    public StoreWriter(SqliteConnection connection, Settings settings, Shell shell, ProgressLine progress, ILogger logger)
    {
        (Connection, _settings, _shell, _progress, _logger) = (connection, settings, shell, progress, logger);
        _lock = StoreLock.Writer(settings.Database).Take(waited =>
        {
            progress.Report(new("Waiting", null));
            if (waited == WorthTelling)
            {
                progress.Note($"Waiting for another portplanner, which is writing to {shell.Short(settings.Database)}");
                logger.Waiting(settings.Database);
            }
        });
    }

    public SqliteConnection Connection { get; }

    public long? NewestEventUs
    {
        get
        {
            using var store = new StoreReader(Connection, PortPlanner.Ingest.Formats.LogFormats.TraitsOf);
            return WindowChoice.NewestUs(store.ActiveHours());
        }
    }

    /// <param name="results">Gets each file's as it is read, so that a failure does not lose those before it.</param>
    public void Ingest(List<FileResult> results)
    {
        var loader = new LogLoader(Connection, StoreRules.For(Connection, _settings.Operations.TerminalKey), _progress);
        long started = _shell.Clock.GetTimestamp();
        foreach (var (pattern, options) in _settings.Sources)
        {
            if (pattern == LogSource.StandardInput)
            {
                results.Add(loader.Load(_shell.OpenInput(), "standard input", "-", options));
                continue;
            }

            var paths = LogPaths.Expand(pattern, IsOurs);
            if (paths.Count == 0)
            {
                results.Add(new(_shell.Short(pattern)) { Refusal = "no file matches" });
            }

            results.AddRange(paths.Select(path => loader.Load(path, _shell.Short(path), options)));
        }

        Time("Reading", started);
        Pair();

        // A log that has stopped must not be pruned to nothing, and a clock that is wrong must not prune at all.
        if (_settings.Operations.KeepEvents is { } keep && NewestEventUs is long newestUs)
        {
            Retention.Prune(Connection, Math.Min(newestUs, _shell.Clock.GetUtcNow().ToMicros()) - (long)keep.TotalMicroseconds);
        }
    }

    /// <summary>There is work here without an ingest too: one may have been stopped, or the retry gap may have changed.</summary>
    public void Pair()
    {
        long started = _shell.Clock.GetTimestamp();
        RequestTable.Update(Connection, _settings.Policy.RetryGap, _progress);
        Time("Pairing", started);
        _checkpoint = Task.Run(() => Database.Checkpoint(_settings.Database));
        _progress.Clear();
    }

    public void Time(string step, long started)
    {
        double seconds = _shell.Clock.GetElapsedTime(started).TotalSeconds;
        _logger.Timed(step, seconds);
    }

    public void Dispose()
    {
        _progress.Clear();

        // If it failed, the log keeps the changes, and the next one moves them.
        _checkpoint.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _lock.Dispose();
    }

    private bool IsOurs(string path) =>
        path == _settings.ConfigFile || path == _settings.Operations.MetricsFile
        || path == Path.Join(_settings.Reports, ReportFolder.Index)
        || (path.StartsWith(_settings.Database, StringComparison.Ordinal)
            && path[_settings.Database.Length..] is "" or "-wal" or "-shm" or ".lock" or ".worker")
        || ((string[])[ReportFolder.Runs, ReportFolder.Latest]).Any(folder =>
            path.StartsWith(Path.Join(_settings.Reports, folder) + Path.DirectorySeparatorChar, StringComparison.Ordinal));
}

using Microsoft.Extensions.Logging;
using PortPlanner.App.Configuration;
using PortPlanner.Ingest.Pairing;
using PortPlanner.Ingest.Store;
using PortPlanner.Planner;
using PortPlanner.Planner.Backtesting;
using PortPlanner.Planner.Model;
using PortPlanner.Reports;

namespace PortPlanner.App.Jobs;

/// <summary>Plans from what is stored, and writes the reports.</summary>
internal sealed partial class PlanJob(Settings settings, Shell shell, ProgressLine progress, ILogger<PlanJob> logger)
{
    /// <param name="inputWarnings">What went wrong in reading the logs, for those who see only the reports.</param>
    public (Plan Plan, string Folder) Run(IEnumerable<string> inputWarnings)
    {
        long started = shell.Clock.GetTimestamp();
        var plan = FromStore(store => SitePlanner.Plan(store, settings.Policy, shell.Clock.GetUtcNow(), progress));
        plan = plan with { Warnings = [.. inputWarnings, .. plan.Warnings] };
        double seconds = shell.Clock.GetElapsedTime(started).TotalSeconds;
        LogPlanned(plan.Switches.Count, seconds);
        return (plan, ReportFolder.Publish(plan, settings.Reports, shell.Clock.GetUtcNow()));
    }

    public Backtest Backtest() => FromStore(store => Backtester.Run(store, settings.Policy, progress));

    private T FromStore<T>(Func<StoreReader, T> work)
    {
        if (!File.Exists(settings.Database))
        {
            throw new StoreException(
                shell.Short(settings.Database), "no such database; read some logs first with portplanner run LOG");
        }

        try
        {
            using var connection = Database.Open(settings.Database);

            // An ingest may have been stopped before it paired, or the retry gap may have changed.
            RequestTable.Update(connection, settings.Policy.RetryGap, progress);
            using var store = new StoreReader(connection);
            return work(store);
        }
        finally
        {
            progress.Clear();
        }
    }

    [LoggerMessage(LogLevel.Debug, "Planned {Switches} switches in {Seconds:0.00} s")]
    private partial void LogPlanned(int switches, double seconds);
}

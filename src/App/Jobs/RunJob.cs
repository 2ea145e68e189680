using System.IO.Hashing;
using System.Text;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using PortPlanner.App.Commands;
using PortPlanner.App.Configuration;
using PortPlanner.App.History;
using PortPlanner.Store;
using PortPlanner.Store.History;
using PortPlanner.Planner;
using PortPlanner.Planner.History;
using PortPlanner.Planner.Model;
using PortPlanner.Reports;

namespace PortPlanner.App.Jobs;

/// <summary>What kind of run is wanted.</summary>
internal sealed record RunOrder(RunTrigger Trigger)
{
    public bool ReadsLogs { get; init; }

    /// <summary>Whether it tries something out, and so is no baseline for later runs.</summary>
    public bool IsWhatIf { get; init; }

    /// <summary>Whether a count is lowered only when the lower need has lasted.</summary>
    public bool IsScheduled { get; init; }

    /// <summary>The replan request that it answers.</summary>
    public long? RequestId { get; init; }

    /// <summary>Why it cannot be done. It is still recorded, so that whoever asked is told.</summary>
    public string? Refusal { get; init; }
}

internal sealed record RunResult(Plan Plan, RunInfo Info, byte[] PlanJson);

/// <summary>One whole run: read the logs, plan, publish the reports, and record how it went.</summary>
internal sealed class RunJob(Settings settings, Shell shell, ProgressLine progress, ILogger logger)
{
    private static readonly string Version = typeof(RunJob).Assembly.GetName().Version?.ToString(3) ?? "";

    private long NowUs => shell.Clock.GetUtcNow().ToMicros();

    /// <param name="order">The kind of run.</param>
    /// <param name="onRead">Told what became of the files, before anything is planned.</param>
    public RunResult Run(RunOrder order, Action<List<FileResult>> onRead)
    {
        using var connection = order.ReadsLogs ? Database.Open(settings.Database) : Database.OpenExisting(settings.Database);
        using var writer = new StoreWriter(connection, settings, shell, progress, logger);
        var history = new RunHistory(connection, settings.Zone);
        var run = history.Log.Begin(
            new(0, NowUs, order.Trigger, order.IsWhatIf, RunOutcome.Running, Version), StoredJson.Of(settings.Values));
        logger.RunStarted(run.Id, run.Trigger);
        List<FileResult> files = [];
        try
        {
            if (order.RequestId is long request)
            {
                new ReplanQueue(connection).Attempt(request, run.Id);
            }

            Prepare(order, writer, files, onRead);
            return Plan(order, run, writer, history, files);
        }
        catch (Exception error)
        {
            var outcome = Failure.Cause(error) is OperationCanceledException ? RunOutcome.Interrupted : RunOutcome.Failed;
            Upkeep("The history", () => history.Log.Finish(
                Ended(run, outcome, files) with { Error = Failure.Describe(error) }, StoredJson.Of(files)));
            throw;
        }
        finally
        {
            Upkeep("The old reports", () => history.RemoveReportsBefore(
                order.IsWhatIf ? null : shell.Clock.GetUtcNow() - settings.Operations.KeepReports, settings.Reports));
            Upkeep("The index page", () => ReportFolder.Replace(Path.Join(settings.Reports, ReportFolder.Index), history.IndexPage()));
            Upkeep("The metrics file", () => ReportFolder.Replace(settings.Operations.MetricsFile, Metrics.Render(history)));
        }
    }

    private static void Prepare(RunOrder order, StoreWriter writer, List<FileResult> files, Action<List<FileResult>> onRead)
    {
        if (order.Refusal is string refusal)
        {
            throw new UsageException(refusal);
        }

        if (!order.ReadsLogs)
        {
            writer.Pair();
            return;
        }

        writer.Ingest(files);
        onRead(files);

        // If nothing was read, a plan of what was stored before would pass for a plan of these logs.
        if (files.TrueForAll(file => file.Refusal is not null))
        {
            throw new PlanningException("no log could be read, so nothing was planned (portplanner plan uses what is already stored)");
        }
    }

    private RunResult Plan(RunOrder order, RunRow run, StoreWriter writer, RunHistory history, List<FileResult> files)
    {
        long started = shell.Clock.GetTimestamp();
        Plan plan;
        using (var store = new StoreReader(writer.Connection, PortPlanner.Ingest.Formats.LogFormats.TraitsOf))
        {
            var recent = order.IsScheduled ? new RecentAdvice(history.BaselineDigests(), settings.Operations.LowerAfter) : null;
            plan = SitePlanner.Plan(store, settings.Policy, shell.Clock.GetUtcNow(), recent, progress);
        }

        writer.Time("Planning", started);
        started = shell.Clock.GetTimestamp();
        progress.Report(new("Writing the reports", null));
        plan = plan with { Warnings = [.. IngestSummary.PlanWarnings(files), .. plan.Warnings] };
        var digest = PlanDigest.Of(plan);
        var info = new RunInfo(run.Id, run.Trigger, run.IsWhatIf, settings.Zone.At(run.StartedUs), Version)
        {
            Command = Reproduction.Command(settings, plan.Window, shell),
            Settings = settings.Values,
            Files = files,
            Changes = history.Log.Newest().FirstOrDefault(each => each.IsBaseline) is { } last ? history.Changes(last, digest) : null,
        };
        var reports = ReportFiles.Render(plan, info);
        string folder = ReportFolder.Publish(
            settings.Reports, $"writing-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(settings.Database)):x}", info.StartedAt, reports);
        run = Ended(run, RunOutcome.Done, files) with
        {
            Folder = folder,
            NewestEventUs = writer.NewestEventUs,
            Ports = plan.Switches.Sum(each => each.Recommended.Ports),
        };
        history.Log.Finish(run, StoredJson.Of(files), StoredJson.Of(digest), reports[ReportFiles.PlanJson]);
        writer.Time("Writing the reports", started);
        double seconds = Micros.ToSeconds(NowUs - run.StartedUs);
        logger.RunDone(run.Id, seconds, plan.Warnings.Count, folder);
        return new(plan, info, reports[ReportFiles.PlanJson]);
    }

    private RunRow Ended(RunRow run, RunOutcome outcome, List<FileResult> files) =>
        run with { Outcome = outcome, FinishedUs = NowUs, RefusedFiles = files.Count(file => file.Refusal is not null) };

    /// <summary>Work whose failure must neither undo a finished run nor hide why one failed.</summary>
    private void Upkeep(string what, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SqliteException)
        {
            progress.Note($"warning: {what.ToLowerInvariant()} could not be updated: {error.Message}");
            logger.UpkeepFailed(what, error.Message);
        }
    }
}

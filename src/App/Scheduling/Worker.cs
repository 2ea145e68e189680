using System.Text.Json;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PortPlanner.App.Configuration;
using PortPlanner.App.Jobs;
using PortPlanner.Store;
using PortPlanner.Store.History;

namespace PortPlanner.App.Scheduling;

/// <summary>Runs the job on its schedule and on request, one run at a time. No failure ends it.</summary>
internal sealed class Worker(ConfigWatch config, Database store, Shell shell, ILogger<Worker> logger) : BackgroundService
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMinutes(1), LongestRetry = TimeSpan.FromHours(1);

    private (DateTimeOffset At, RunTrigger Trigger)? _due;
    private DateTimeOffset _requestsFrom;
    private int _failures;

    private DateTimeOffset Now => shell.Clock.GetUtcNow();

    private Schedule Schedule => config.Settings.Operations.Schedule;

    /// <summary>Does the one run that is due, if any is.</summary>
    public void Step(CancellationToken stopping)
    {
        Refresh();
        var due = _due ?? Expect(FirstDue());

        // A clock that was set back would otherwise leave the next run far off.
        due = Schedule.NextAfter(Now) is var next && next < due.At ? Expect((next, RunTrigger.Schedule)) : due;
        if (Now >= due.At)
        {
            // Times that pass during a run are skipped, since it has read what they would.
            _failures = TryRun(config.Settings, new(due.Trigger) { IsScheduled = true }, stopping) ? 0 : _failures + 1;
            var retryAt = Now + (FirstRetry * Math.Min(Math.Pow(2, _failures - 1), LongestRetry / FirstRetry));
            next = Schedule.NextAfter(Now);
            Expect(_failures > 0 && retryAt < next ? (retryAt, RunTrigger.Retry) : (next, RunTrigger.Schedule));
        }
        else if (Now >= _requestsFrom && new ReplanQueue(store).Pending() is [var request, ..])
        {
            Replan(request, stopping);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        logger.Started(config.Settings.Database, Schedule.Text, Schedule.Zone.Id);
        while (!stoppingToken.IsCancellationRequested)
        {
            var pause = Poll;
            try
            {
                Step(stoppingToken);
            }
            catch (Exception error)
            {
                logger.StoreFailed(Failure.Describe(error));
                pause = FirstRetry;
            }

            await Task.Delay(pause, shell.Clock, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        logger.Stopped();
    }

    /// <summary>However many times were missed, one run makes up for them.</summary>
    private (DateTimeOffset, RunTrigger) FirstDue() =>
        new RunLog(store).Newest().FirstOrDefault(run => run.IsOnWorkerSchedule && run.IsBaseline)?.FinishedUs is long lastUs
        && Schedule.NextAfter(Schedule.Zone.At(lastUs)) is var next && next > Now
            ? (next, RunTrigger.Schedule)
            : (Now, RunTrigger.CatchUp);

    private (DateTimeOffset At, RunTrigger Trigger) Expect((DateTimeOffset At, RunTrigger Trigger) due)
    {
        logger.NextRun(due.At, due.Trigger);
        _due = due;
        return due;
    }

    private void Refresh()
    {
        try
        {
            if (config.Refresh())
            {
                logger.ConfigurationChanged(config.Settings.ConfigFile);
                if (_due is { Trigger: RunTrigger.Schedule } due && due.At > Now)
                {
                    Expect((Schedule.NextAfter(Now), RunTrigger.Schedule));
                }
            }
        }
        catch (UsageException error)
        {
            logger.ConfigurationBroken(error.Message);
        }
    }

    private void Replan(ReplanRequest request, CancellationToken stopping)
    {
        var flags = JsonSerializer.Deserialize<Dictionary<string, string?>>(request.OptionsJson) ?? [];
        var order = new RunOrder(RunTrigger.Replan) { IsWhatIf = flags.Count > 0, IsScheduled = flags.Count == 0, RequestId = request.Id };
        var settings = config.Settings;
        try
        {
            settings = config.With(flags);
        }
        catch (UsageException error)
        {
            order = order with { Refusal = error.Message };
        }

        // A failure that could not even be recorded leaves the request pending, and must not be tried without a pause.
        if (!TryRun(settings, order, stopping) && new ReplanQueue(store).Pending().Contains(request))
        {
            _requestsFrom = Now + FirstRetry;
        }
    }

    private bool TryRun(Settings settings, RunOrder order, CancellationToken stopping)
    {
        try
        {
            var job = new JobContext(settings, shell, new(shell, new(Json: false, Quiet: true, Verbose: false), stopping), logger);
            new RunJob(job, order with { ReadsLogs = settings.Sources.Count > 0 }, files => files.ForEach(logger.Problems)).Run();
            return true;
        }
        catch (Exception error)
        {
            if (!stopping.IsCancellationRequested)
            {
                logger.RunFailed(order.Trigger, Failure.Describe(error));
            }

            return false;
        }
        finally
        {
            // A night's peak of memory would otherwise be held all day.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}

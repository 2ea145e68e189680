using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using PortPlanner.App.Scheduling;
using PortPlanner.Store;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.App;

public sealed class WorkerTests : IDisposable
{
    private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2026, 3, 6, 12, 0, 0, TimeSpan.Zero));
    private readonly Site _site = new();
    private readonly Database _store;
    private Worker _worker;

    public WorkerTests()
    {
        _site.Clock = _clock;
        _site.Write("log", Holds(Steady(100, 600, 900)));
        Configure("");
        _store = Database.Open(_site.PathOf("portplanner.db"));
        Start();
    }

    private string[] Runs => _site.Query("SELECT strftime('%d %H:%M', started_us / 1000000, 'unixepoch'), trigger, outcome FROM runs");

    public void Dispose()
    {
        _worker.Dispose();
        _store.Dispose();
        _site.Dispose();
    }

    [Fact]
    public void It_runs_at_once_and_then_each_night_even_when_two_oclock_is_skipped()
    {
        Configure(""" "timeZone": "America/New_York" """);

        Pass(TimeSpan.FromDays(3), stepMinutes: 30);

        Assert.Equal(["06 12:00|catchUp|done", "07 07:00|schedule|done", "08 07:00|schedule|done", "09 06:00|schedule|done"], Runs);
    }

    [Fact]
    public void Downtime_is_made_up_for_by_one_run_and_a_quick_restart_by_none()
    {
        Pass(TimeSpan.FromHours(1));
        Start();
        Pass(TimeSpan.FromHours(1));
        _clock.Advance(TimeSpan.FromDays(5));
        Start();
        Pass(TimeSpan.FromHours(13), stepMinutes: 60);

        Assert.Equal(["06 12:00|catchUp|done", "11 14:00|catchUp|done", "12 02:00|schedule|done"], Runs);
    }

    [Fact]
    public void A_failed_run_is_recorded_and_retried_ever_later_until_it_works()
    {
        File.Move(_site.PathOf("log"), _site.PathOf("away"));
        Pass(TimeSpan.FromMinutes(10));
        Assert.Equal(1, _site.Run("status").Code);
        Assert.Contains("portplanner_last_run_success 0", _site.Read("reports/metrics.prom"));
        File.Move(_site.PathOf("away"), _site.PathOf("log"));
        Pass(TimeSpan.FromHours(3));

        Assert.Equal(
            ["06 12:00|catchUp|failed", "06 12:01|retry|failed", "06 12:03|retry|failed", "06 12:07|retry|failed", "06 12:15|retry|done"],
            Runs);
        Assert.Contains("portplanner_last_run_success 1", _site.Read("reports/metrics.prom"));
    }

    [Fact]
    public async Task A_run_waits_for_another_writer_and_the_times_that_pass_meanwhile_are_skipped()
    {
        Configure(""" "schedule": "*/10 * * * *" """);
        Pass(TimeSpan.FromMinutes(10));
        Task step;
        using (StoreLock.Writer(_site.PathOf("portplanner.db")).Take(_ => { }))
        {
            step = Task.Run(() => _worker.Step(default));
            Assert.NotSame(step, await Task.WhenAny(step, Task.Delay(300)));
            Assert.Single(_site.Json("runs")["runs"].AsArray());
            _clock.Advance(TimeSpan.FromMinutes(35));
        }

        await step;
        Pass(TimeSpan.FromMinutes(10));

        Assert.Equal(["06 12:00|catchUp|done", "06 12:45|schedule|done", "06 12:50|schedule|done"], Runs);
    }

    [Fact]
    public void An_edit_applies_from_the_next_run_and_a_broken_one_keeps_the_last_good()
    {
        Pass(TimeSpan.FromHours(1));
        Configure(""" "schedule": "0 15 * * *", "target": 0.8 """);
        Pass(TimeSpan.FromHours(1));
        Configure(""" "target": """);
        Pass(TimeSpan.FromHours(2));
        File.Delete(_site.PathOf("portplanner.json"));
        Pass(TimeSpan.FromHours(24), stepMinutes: 60);

        Assert.Equal(["06 12:00|catchUp|done", "06 15:00|schedule|done", "07 15:00|schedule|done"], Runs);
        Assert.Equal(0.8, _site.Json("runs", "3").Number("plan.settings.target"));
    }

    [Fact]
    public void A_request_outlasts_the_worker_and_its_options_make_a_what_if()
    {
        Pass(TimeSpan.FromMinutes(1));
        using (StoreLock.Worker(_site.PathOf("portplanner.db")).Take(_ => { }))
        {
            _site.Json("replan", "--growth", "2");
            Assert.Equal(2, _site.Run("replan", "--growth", "lots").Code);
            Assert.Equal(1, _site.Json("status").Number("pendingRequests"));
        }

        Start();
        Pass(TimeSpan.FromMinutes(5));

        Assert.Equal(["06 12:00|catchUp|done", "06 12:01|replan|done"], Runs);
        var run = _site.Json("runs", "2");
        Assert.True((bool)run.At("run.whatIf"));
        Assert.Equal(2, run.Number("plan.settings.growth"));
        Assert.Contains("The worker is not running", _site.Run("status").Output);
    }

    [Fact]
    public void With_no_worker_replan_points_to_plan_and_leaves_no_request()
    {
        var (code, _, error) = _site.Run("replan", "--wait");

        Assert.Equal(1, code);
        Assert.Contains("portplanner plan", error);
        Assert.Empty(_site.Query("SELECT * FROM replan_requests"));
    }

    [Fact]
    public void A_run_that_is_stopped_is_marked_as_interrupted()
    {
        _worker.Step(new(canceled: true));

        Assert.Equal(["06 12:00|catchUp|interrupted"], Runs);
    }

    private void Configure(string keys) => _site.Write("portplanner.json", [$$"""{ "sources": ["log"], {{keys}} }"""]);

    private void Start()
    {
        var shell = _site.Shell(TextWriter.Null, TextWriter.Null);
        _worker?.Dispose();
        _worker = new(new(new(null, new Dictionary<string, string>(), []), shell), _store, shell, NullLogger<Worker>.Instance);
    }

    private void Pass(TimeSpan time, int stepMinutes = 1)
    {
        for (var end = _clock.GetUtcNow() + time; _clock.GetUtcNow() < end; _clock.Advance(TimeSpan.FromMinutes(stepMinutes)))
        {
            _worker.Step(default);
        }
    }
}

using System.Text;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Ingest;

public sealed class RetentionTests : IDisposable
{
    private readonly Site _site = new();

    private string StoredBytes => Encoding.Latin1.GetString(File.ReadAllBytes(_site.PathOf("portplanner.db")));

    public void Dispose() => _site.Dispose();

    [Fact]
    public void Pruned_events_and_their_names_go_for_good_and_a_hold_across_the_cut_still_ends()
    {
        Hold[] holds = [new(Hour, 60, "departed"), new(2 * Hour, 20.5 * Day, "stayer"), .. Steady(21 * 24, Hour, 600)];
        string[] lines = Holds(holds);
        _site.Write("portplanner.json", ["""{ "keepEventsDays": 7, "days": 5 }"""]);
        _site.Json("ingest", _site.Write("log", lines[..(lines.Length * 2 / 3)]));
        var plan = _site.Json("run", _site.Write("log", lines));
        _site.Json("ingest", _site.Write("copy", [lines[0], .. lines[2..]]));

        Assert.Equal(["2026-03-15"], _site.Query("SELECT substr(min(arrived), 1, 10) FROM requests WHERE terminal <> 'stayer'"));
        Assert.Equal([$"{20.5 * Day}"], _site.Query("SELECT hold_seconds FROM requests WHERE terminal = 'stayer'"));
        Assert.DoesNotContain("departed", StoredBytes);
        Assert.Equal(Site.PlanWith("""{ "days": 5 }""", lines, "--to", "2026-03-23").Class().Number("recommended.ports"),
            _site.Json("plan", "--all").Class().Number("recommended.ports"));
        using var unpruned = new Site();
        Assert.Equal(unpruned.Json("run", unpruned.Write("log", lines), "--days", "5").ToJsonString(), plan.ToJsonString());
    }

    [Fact]
    public void Less_than_the_window_cannot_be_kept()
    {
        _site.Write("portplanner.json", ["""{ "keepEventsDays": 7 }"""]);
        Assert.Contains("keepEventsDays: must be at least the 28 days", _site.Run("plan").Error);
    }

    [Fact]
    public void With_a_key_a_callers_number_is_not_stored_in_the_id_of_a_call()
    {
        string[] rows = [SampleLogs.Cdr("DAHDI/1-1", "", Monday, 60), SampleLogs.Cdr("DAHDI/1-1", "", Monday.AddSeconds(30), 60)];
        _site.Write("key", ["0123456789abcdef0123456789abcdef"]);
        _site.Write("portplanner.json", ["""{ "terminalKeyFile": "key" }"""]);

        _site.Json("ingest", _site.Write("log", rows.Select(row => row.Replace("555", "5550100777", StringComparison.Ordinal))));

        Assert.DoesNotContain("5550100777", StoredBytes);
        Assert.Equal(["60", "60"], _site.Query("SELECT hold_seconds FROM requests"));
    }

    [Fact]
    public void With_a_key_no_name_is_stored_and_the_plan_is_the_same()
    {
        string[] lines = [.. Holds(Steady(50, 60, 90).Select(hold => hold with { Terminal = $"alice{hold.Start % 7}" })), "alice,junk"];
        _site.Write("key", ["0123456789abcdef0123456789abcdef"]);
        _site.Write("portplanner.json", ["""{ "terminalKeyFile": "key" }"""]);

        var plan = _site.Json("run", _site.Write("log", lines), "--all");

        Assert.DoesNotContain("alice", StoredBytes + _site.Read("reports/latest/run.json") + _site.Read("reports/latest/report.html"));
        Assert.Equal(Site.PlanOf(lines).ToJsonString(), plan.ToJsonString());

        // Under another key the same people would count twice.
        _site.Write("key", ["another key, just as long as the first"]);
        Assert.Contains("under another key", _site.Run("ingest", "log").Error);
    }
}

using System.Text;
using System.Text.Json;
using PortPlanner.Planner;
using PortPlanner.Reports;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private readonly Site _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public void The_text_report_has_the_papers_two_figures()
    {
        _site.Json("run", _site.Write("log", Holds(Steady(200, 600, 600))), "--population", "infinite", "--ports", "256");

        string report = _site.Read("reports/latest/report.txt");

        // Erlang C for 1 erlang on 3 ports: 10/11 connect at once, and the mean wait is 600 s / 22.
        Assert.Contains("Recommended configuration for default with 256 ports", report);
        Assert.Matches(@"Total ports +5 +5 ", report);
        Assert.Matches(@"\n +3 +0\.90909 +27\.3 s ", report);
        Assert.Contains("Terminals 200", report);
    }

    [Fact]
    public void The_CSV_holds_raw_numbers()
    {
        _site.Write("portplanner.json",
            ["""{ "switches": [{ "name": "default", "classes": [{ "name": "a", "presentPorts": 2000 }] }] }"""]);
        _site.Json("run", _site.Write("log", Holds(Steady(200, 600, 600))), "--population", "infinite", "--method", "average");

        string[] rows = _site.Read("reports/latest/ports.csv").Split('\n');

        Assert.StartsWith("switch,class,recommended_ports,present_ports,change,probability_no_wait,", rows[0]);
        Assert.StartsWith("default,a,5,2000,-1995,0.99616858", rows[1]);
    }

    [Fact]
    public void Text_from_a_log_stays_text_everywhere()
    {
        const string name = "=<img src=x>\u001b[31m[red]{{ 7 }}'); DROP TABLE events;--";
        string row = JsonSerializer.Serialize(
            new { time = Time(0), @event = "connect", terminal = name, @class = name, @switch = name });

        var (code, output, error) = _site.Run(
            "run", _site.Write("log", [row, row.Replace("connect", "\\u001b[2J", StringComparison.Ordinal)]));

        Assert.Equal(0, code);
        string[] files = [.. Directory.GetFiles(_site.PathOf("reports/latest")).Select(File.ReadAllText)];
        Assert.All([output, error, .. files], text => Assert.DoesNotContain('\u001b', text));
        Assert.Contains("[red]", output);
        Assert.Contains("&lt;img src=x&gt;", _site.Read("reports/latest/report.html"));
        Assert.DoesNotContain("<img", _site.Read("reports/latest/report.html"));
        Assert.StartsWith("\"'=<img", _site.Read("reports/latest/ports.csv").Split('\n')[1]);
        Assert.Equal([name], _site.Query("SELECT class FROM requests"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_that_fails_halfway_leaves_the_last_one_whole(bool latestIsPlainFolder)
    {
        string folder = _site.PathOf("reports");
        if (latestIsPlainFolder)
        {
            _site.Write("reports/latest/a", ["older"]);
        }

        void Publish(Func<string, string> text) => ReportFolder.Publish(folder, "test", DateTimeOffset.UnixEpoch,
            "ab".Select(name => KeyValuePair.Create($"{name}", Encoding.UTF8.GetBytes(text($"{name}")))));
        _site.Write("reports/.test/c", ["left by a killed run"]);
        Publish(_ => "0");
        Assert.False(File.Exists(_site.PathOf("reports/latest/c")));
        Publish(_ => "1");

        Assert.Throws<IOException>(() => Publish(name => name == "a" ? "2" : throw new IOException()));

        Assert.Equal(("1", "1"), (_site.Read("reports/latest/a"), _site.Read("reports/latest/b")));
        Assert.Equal(["latest", "runs"], Directory.GetFileSystemEntries(folder).Select(Path.GetFileName).Order());
        Assert.Equal(2, Directory.GetDirectories(Path.Join(folder, "runs")).Length);
    }

    [Theory]
    [InlineData(0.98996, "98.9%")]
    [InlineData(0.99, "99%")]
    [InlineData(0.999, "99.9%")]
    [InlineData(0.9999999, "99.999%")]
    public void A_share_is_never_rounded_up_to_a_target(double share, string text) => Assert.Equal(text, Words.Percent(share));
}

using System.Text;
using static PortPlanner.Tests.Support.Exports;

namespace PortPlanner.Tests.Store;

public sealed class ForgetTests : IDisposable
{
    private readonly Site _site = new();

    public ForgetTests() => _site.Json(
        "ingest",
        _site.Write("logs/real.csv", [$"{Head},switch,user", .. Days(0, 3, "desk,hall,ann")]),
        _site.Write(
            "logs/test/trial.csv", [$"{Head},switch,user", .. Days(2, 2, "desk,hall,ann"), Row(0, 60, "trial,lab,mallory"), "junk"]));

    public void Dispose() => _site.Dispose();

    [Fact]
    public void Sources_lists_each_reading_with_its_span_and_counts()
    {
        var trial = _site.Json("sources")["readings"][1];

        Assert.Equal([2, 17, 17, 1, 1], trial.Numbers("id", "events", "linesUsed", "linesIgnored", "linesRejected"));
        Assert.Equal(("2026-03-02T00:00:00+00:00", "2026-03-05T16:10:00+00:00"), (trial.Text("from"), trial.Text("to")));
        Assert.Contains("17 events of hall, lab, 2026-03-02 00:00 to 2026-03-05 16:10", _site.Run("sources").Output);
    }

    [Theory]
    [InlineData("logs/test/trial.csv")]
    [InlineData("logs/test")]
    [InlineData("logs/**/tr?al.*")]
    [InlineData("--reading 2")]
    public void A_forgotten_file_leaves_no_trace_and_what_it_shared_stays(string what)
    {
        Directory.Delete(_site.PathOf("logs/test"), recursive: true);

        Assert.Equal(17, _site.Json(["forget", .. what.Split()]).Number("forgotten.*.events"));

        Assert.Equal(["24|0"], _site.Query("SELECT count(*), (SELECT count(*) FROM rejected_lines) FROM requests"));
        Assert.DoesNotMatch("mallory|junk", Encoding.Latin1.GetString(File.ReadAllBytes(_site.PathOf("portplanner.db"))));
        _site.AssertHalfHoursAgree();
    }

    [Fact]
    public void A_switch_is_forgotten_in_every_reading_and_comes_back_when_its_file_is_read_again()
    {
        _site.Json("forget", "--switch", "hall");
        Assert.Equal(["lab"], _site.Query("SELECT switch FROM requests"));

        _site.Json("ingest", "logs");
        Assert.Equal(33, _site.Requests());
    }

    [Fact]
    public void A_period_includes_its_start_and_not_its_end_in_the_given_zone()
    {
        // Madrid is an hour ahead, so this is 10:00 to 12:30 on the day that both files have.
        _site.Json("forget", "--switch", "hall", "--from", "2026-03-04T11:00", "--to", "2026-03-04T13:30", "--time-zone", "Europe/Madrid");

        Assert.Equal(["09", "13", "14", "15", "16"],
            _site.Query("SELECT substr(arrived, 12, 2) FROM requests WHERE arrived LIKE '%03-04%' ORDER BY 1"));
        Assert.Equal(30, _site.Requests());
    }

    [Fact]
    public void A_configured_window_does_not_narrow_it_and_a_configured_source_is_pointed_out()
    {
        _site.Write("portplanner.json", ["""{ "sources": "logs", "from": "2026-03-05", "switch": "lab" }"""]);

        var (_, _, error) = _site.Run("forget", "logs/real.csv");

        Assert.Contains("the next run reads it again", error);
        Assert.Equal(17, _site.Requests());
    }

    [Theory]
    [InlineData("", "name what to forget")]
    [InlineData("--from 2026-03-02", "name what to forget")]
    [InlineData("logs/real.csv absent.csv", "absent.csv: nothing was read from there")]
    [InlineData("--reading 9", "there is no reading 9")]
    [InlineData("--switch hal", "did you mean hall?")]
    [InlineData("--switch hall --from 2027-01-01", "no stored event fits")]
    [InlineData("--switch hall --to soon", "--to: must be a date")]
    public void A_wrong_name_removes_nothing(string arguments, string message)
    {
        var (code, _, error) = _site.Run(["forget", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal((2, 33), (code, _site.Requests()));
        Assert.Contains(message, error);
    }

    [Theory]
    [InlineData("visits", "visits", "visits", 40)]
    [InlineData("zipkin", "spans", "services", 12)]
    public void Traces_that_two_files_have_count_once_until_both_are_forgotten(string format, string view, string name, int rows)
    {
        string[] lines = SampleLogs.Of(format);
        _site.Json("ingest", _site.Write("one", lines), _site.Write("other", lines));
        string count = $"SELECT count(*), (SELECT total(events) FROM activity WHERE switch_id <= 0) FROM {view}";

        Assert.Equal([$"{rows}|{rows}"], _site.Query(count));
        _site.Json("forget", "one");
        Assert.Equal([$"{rows}|{rows}"], _site.Query(count));
        _site.Json("forget", "--switch", name);
        Assert.Equal(["0|0"], _site.Query(count));
        Assert.Empty(_site.Query("SELECT * FROM labels"));
    }
}

using System.Text;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Ingest;

public sealed class LimitTests : IDisposable
{
    private readonly Site _site = new();

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("events")]
    [InlineData("events-json")]
    [InlineData("flexlm")]
    [InlineData("radius")]
    public void A_line_past_the_limit_refuses_the_file(string format) =>
        AssertRefused(_site.Write("log", [.. SampleLogs.Of(format), new string('x', 17 << 20)]), "limit of 16 MiB");

    [Fact]
    public void Too_many_classes_refuse_the_file() => AssertRefused(
        _site.Write("log", Holds(Enumerable.Range(0, 10_001).Select(index => new Hold(index, 1, "t", $"c{index}")))),
        "limit of 10000 classes");

    [Fact]
    public void A_small_file_that_unpacks_to_a_vast_one_is_refused() => AssertRefused(
        _site.Write("log", SavedAgainTests.Gzip(
            [.. Encoding.UTF8.GetBytes(string.Join('\n', SampleLogs.Of("events"))), .. new byte[120 << 20]])),
        "unpacks to");

    [Theory]
    [InlineData("""{"time":"2026-03-13T09:00:00","event":"connect","terminal":"t","class":"a","units":1000001}""", "from 1 to 1000000")]
    [InlineData("""{"time":"9026-03-13T09:00:00","event":"connect","terminal":"t","class":"a"}""", "from 1970 to 2199")]
    [InlineData(null, "JSON")]
    public void A_value_past_a_limit_costs_only_its_line(string line, string reason)
    {
        _site.Json("ingest", _site.Write("log", [.. SampleLogs.Of("events-json"), line ?? "{\"a\":" + new string('[', 100_000)]));

        Assert.Contains(reason, Assert.Single(_site.Query("SELECT reason FROM rejected_lines WHERE line = 81")));
    }

    [Theory]
    [InlineData("2126", "--days", "28")]
    [InlineData("2126", "--all")]
    [InlineData("1971", "--all")]
    public void One_wild_date_moves_no_window_and_is_named(string year, params string[] window)
    {
        var plan = _site.Json(["run", _site.Write("log", [.. SampleLogs.Of("table"), $"{year}-03-13T09:00:00,60,sales,ann"]), .. window]);

        Assert.StartsWith("2026-03-14", plan.Text("window.to"));
        Assert.Equal(40, plan.Observed().Number("requests"));
        Assert.Contains($"{year}-03-13", plan.Warnings());
    }

    private void AssertRefused(string file, string reason)
    {
        var (code, _, error) = _site.Run("ingest", file);

        Assert.Equal(3, code);
        Assert.Contains(reason, error);
        Assert.Empty(_site.Query("SELECT * FROM activity"));
    }
}

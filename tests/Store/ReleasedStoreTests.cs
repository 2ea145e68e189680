using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Store;

/// <summary>
/// Fixtures/format-1.db was written by version 0.1.0 from the synthetic files beside it: <c>run events.csv visits.csv spans.json</c>,
/// then <c>plan --growth 3</c>. Every later version must open it, so it is never made again.
/// </summary>
public sealed class ReleasedStoreTests : IDisposable
{
    private readonly Site _site = new();

    public ReleasedStoreTests()
    {
        foreach (string file in Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "Fixtures")))
        {
            _site.Write(Path.GetFileName(file).Replace("format-1", "portplanner", StringComparison.Ordinal), File.ReadAllBytes(file));
        }
    }

    public void Dispose() => _site.Dispose();

    [Fact]
    public void Format_1_opens_whole()
    {
        var plan = _site.Json("plan", "--all");

        var vax = plan.At("switches.pacx.classes.vax.observed");
        Assert.Equal([4, 1, 1, 3], vax.Numbers("requests", "abandoned", "openHolds", "peakInUse"));
        Assert.Equal(1.5, plan.Number("stations.cpu.observed.meanDelaySeconds"));
        Assert.Equal(0.25, plan.Number("switches.services.classes.web.observed.meanHoldSeconds"));
        Assert.Equal(["9|junk"], _site.Query("SELECT line, text FROM rejected_lines"));
        Assert.Equal(3, _site.Json("runs", "2").Number("plan.settings.growth"));
        Assert.Contains("growth 1 to 3", _site.Run("diff", "1", "2").Output);
        Assert.Contains("visits.csv", _site.Run("runs", "1").Output);
    }

    [Fact]
    public void Format_1_goes_on_where_its_log_stopped()
    {
        _site.Append("events.csv", $"{Time((2 * Day) + (9 * Hour))},pacx,disconnect,dana,\n");

        _site.Json("ingest", "events.csv", "visits.csv", "spans.json");

        Assert.Equal(
            ["ann|1800", "bob|86400", "cy|", "dana|172200"], _site.Query("SELECT terminal, hold_seconds FROM requests ORDER BY 1"));
        Assert.Equal(
            ["2|1|1"], _site.Query("SELECT count(*), (SELECT count(*) FROM spans), (SELECT count(*) FROM rejected_lines) FROM visits"));
    }
}

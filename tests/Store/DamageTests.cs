using System.Text.RegularExpressions;
using static PortPlanner.Tests.Support.Exports;

namespace PortPlanner.Tests.Store;

/// <summary>A store of 56 requests that a bad disk or a bad copy has damaged.</summary>
public sealed class DamageTests : IDisposable
{
    private readonly Site _site = new();

    public DamageTests() => _site.Json("ingest", _site.Write("a.csv", [Head, .. Days(0, 7)]));

    public static TheoryData<string> DamagedRequests =>
    [
        "UPDATE request_blocks SET requests = substr(requests, 1, 20) WHERE rowid = 1",
        "UPDATE request_blocks SET requests = '??' WHERE rowid = 1",
        "UPDATE request_blocks SET requests = '[]' WHERE rowid = 7",
        "UPDATE request_blocks SET requests = replace(requests, '600', '900')",
        "UPDATE request_blocks SET unit_us = 1000 WHERE rowid = 3",
        "DELETE FROM request_blocks WHERE rowid = 3",
    ];

    public void Dispose() => _site.Dispose();

    [Theory]
    [MemberData(nameof(DamagedRequests))]
    public void Damaged_requests_are_made_again_from_their_events(string damage)
    {
        string before = _site.Run("plan", "--json").Output;
        _site.Query(damage);

        var (code, output, error) = _site.Run("plan", "--json");

        Assert.Equal((0, before), (code, output));
        Assert.Contains("damaged", error);
        _site.AssertHalfHoursAgree();
    }

    [Theory]
    [MemberData(nameof(DamagedRequests))]
    [InlineData("UPDATE pairing_checkpoints SET unsettled = '[{'")]
    public void So_they_are_when_a_night_adds_to_them_and_prunes_them(string damage)
    {
        _site.Query(damage);
        _site.Append("a.csv", string.Join('\n', Days(7, 1)) + "\n");
        _site.Write("portplanner.json", ["""{ "keepEventsDays": 4, "days": 4 }"""]);

        // The last hold ends at 16:10 on the eighth day, so the window has the last four days' requests.
        Assert.Equal([32, 600], _site.Json("run", "a.csv").Observed().Numbers("requests", "meanHoldSeconds"));
        _site.AssertHalfHoursAgree();
    }

    [Theory]
    [InlineData("UPDATE event_blocks SET events = substr(events, 1, 5) WHERE id = 20")]
    [InlineData("UPDATE event_blocks SET events = x'' WHERE id = 20")]
    [InlineData("DELETE FROM event_blocks WHERE id = 20")]
    public void Damaged_events_stop_the_run_with_a_command_that_mends_the_store(string damage)
    {
        _site.Query(damage);
        _site.Write("portplanner.json", ["""{ "retrySeconds": 5 }"""]);

        var (code, _, error) = _site.Run("plan");

        Assert.Equal(1, code);
        Assert.Contains("is damaged", error);
        _site.Json(Regex.Match(error, "portplanner (forget [^,]*),").Groups[1].Value.Split(' '));
        Assert.Equal(55, _site.Requests());
        Assert.Equal(56, _site.Json("run", "a.csv").Observed().Number("requests"));
    }

    [Fact]
    public void A_file_whose_pages_are_overwritten_is_called_damaged()
    {
        byte[] bytes = File.ReadAllBytes(_site.PathOf("portplanner.db"));
        bytes.AsSpan(32_768).Fill(0x55);
        _site.Write("portplanner.db", bytes);

        var (code, _, error) = _site.Run("plan");

        Assert.Equal(1, code);
        Assert.Contains("is damaged; restore a backup", error);
    }
}

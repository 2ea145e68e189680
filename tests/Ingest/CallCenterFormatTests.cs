namespace PortPlanner.Tests.Ingest;

public class CallCenterFormatTests
{
    private const string Header =
        "vru+line call_id customer_id priority type date vru_entry vru_exit vru_time q_start q_exit q_time outcome ser_start ser_exit "
            + "ser_time server";

    [Theory]
    [InlineData("9:00:00 9:00:05 5 9:00:05 9:00:35 30 AGENT 9:00:34 9:02:14 100", "1999-01-31T09:00:05|connected|29|100")]
    [InlineData("9:00:00 9:00:05 5 0:00:00 0:00:00 0 AGENT 9:00:04 9:01:04 60", "1999-01-31T09:00:04|connected|0|60")]
    [InlineData("9:00:00 9:00:05 5 9:00:05 9:00:06 1 AGENT 9:00:04 9:01:04 60", "1999-01-31T09:00:05|connected|1|60")]
    [InlineData("9:00:00 9:00:05 5 9:00:05 9:00:50 45 HANG 0:00:00 0:00:00 0", "1999-01-31T09:00:05|abandoned|45|")]
    [InlineData("23:59:54 23:59:54 0 0:00:00 0:00:27 27 AGENT 0:00:26 0:01:33 67", "1999-02-01T00:00:00|connected|26|67")]
    [InlineData("23:59:00 23:59:05 5 23:59:05 0:00:15 70 AGENT 0:00:15 0:01:15 60", "1999-01-31T23:59:05|connected|70|60")]
    [InlineData("9:00:00 9:00:05 5 9:00:05 9:00:50 45 PHANTOM 0:00:00 0:00:00 0", null)]
    [InlineData("9:00:00 9:00:05 5 0:00:00 0:00:00 0 HANG 0:00:00 0:00:00 0", null)]
    public void A_row_is_one_request_or_none(string times, string request)
    {
        using var site = new Site();

        var file = site.Json("ingest", site.Write("calls", Tabbed(Header, $"AA01 1 7 0 PS 990131 {times} AGENT1"))).At("files.*");

        Assert.Equal(("callcenter", 0), (file.Text("format"), file.Number("linesRejected")));
        Assert.Equal(request is null
            ? []
            : [request], site.Query("SELECT substr(arrived, 1, 19), outcome, wait_seconds, hold_seconds FROM requests"));
    }

    [Fact]
    public void Rows_in_any_order_put_ends_before_starts_and_customer_0_is_unknown()
    {
        var plan = Site.PlanOf([
            "AA01\t2\t0\t0\t PS\t990131 9:01:00\t9:01:00\t0\t0:00:00\t0:00:00\t0\tAGENT\t9:01:00\t9:02:00\t60\tA",
            .. Tabbed("AA02 1 7 0 PS 990131 9:00:00 9:00:00 0 0:00:00 0:00:00 0 AGENT 9:00:00 9:01:00 60 A",
                "AA02 3 7 0 PS 990131 9:05:00 9:05:00 0 0:00:00 0:00:00 9 HANG 0:00:00 0:00:00 0 A", "AA02 4 7")]);

        Assert.Equal([2, 1, 1], plan.Observed().Numbers("requests", "peakInUse", "terminals"));
        Assert.Equal((2, "Erlang C"), (plan.Number("rejectedLines"), plan.Class().Text("model.formula")));
    }

    private static string[] Tabbed(params string[] rows) => Array.ConvertAll(rows, row => row.Replace(' ', '\t'));
}

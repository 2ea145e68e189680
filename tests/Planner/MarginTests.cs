using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Planner;

public class MarginTests
{
    private static readonly string[] Refusing = ["--when-full", "refuse"];

    [Fact]
    public void Days_that_never_vary_need_no_margin()
    {
        var planned = Site.PlanOf(Holds(Waves(Enumerable.Repeat(10, 28)))).Class();

        Assert.Equal([10, 10, 10], planned.At("recommended").Numbers("ports", "range.low", "range.high"));
        Assert.Equal(
            "Replaying 1,680 requests on 28 days, it takes 10 ports for 99% to connect at once; "
            + "the daily peak hardly varies, so 10 needs no margin.",
            planned.Text("recommended.reason"));
    }

    [Theory]
    [InlineData(28, "0.95", 1.7033, 23)]
    [InlineData(28, "0.99", 2.4727, 24)]
    [InlineData(28, "0.5", 0, 20)]
    [InlineData(8, "0.95", 1.8946, 24)]
    public void The_margin_is_a_prediction_interval(int days, string confidence, double studentT, int ports)
    {
        // Peaks of 14 and 20 in turn differ by 6, so the spread is 6 / sqrt 2. Student's t is from tables.
        var log = Holds(Waves(Enumerable.Range(0, days).Select(day => day % 2 == 0 ? 14 : 20)));

        var planned = Site.PlanOf(log, "--confidence", confidence).Class();

        Assert.Equal(studentT * 6 / Math.Sqrt(2) * Math.Sqrt((1.0 / days) + (1.0 / 14)), planned.Number("replay.marginPorts"), 0.001);
        Assert.Equal([20, ports], planned.Numbers("replay.portsWithoutMargin", "recommended.ports"));
        Assert.InRange(ports, planned.Number("recommended.range.low"), planned.Number("recommended.range.high"));
    }

    [Fact]
    public void A_quiet_weekend_is_not_variation()
    {
        var log = Holds(Waves(Enumerable.Range(0, 28).Select(day => day % 7 < 5 ? 20 : 2)));

        Assert.Equal([0, 20], Site.PlanOf(log).Class().Numbers("replay.marginPorts", "recommended.ports"));
    }

    [Fact]
    public void A_rise_is_carried_over_the_fortnight_and_a_fall_is_not_counted_on()
    {
        int[] rising = [.. Enumerable.Range(10, 28)];

        var (up, down) = (Site.PlanOf(Holds(Waves(rising)), Refusing), Site.PlanOf(Holds(Waves(rising.Reverse())), Refusing));

        // The peak reaches 37 and gains 1 a day, so in a fortnight it is 51.
        Assert.InRange(up.Class().Number("recommended.ports"), 51, 56);
        Assert.Contains("a rising trend", up.Class().Text("recommended.reason"));
        Assert.Contains("demand has shifted: it has risen", up.Warnings());
        Assert.InRange(down.Class().Number("recommended.ports"), 33, 37);
    }

    [Theory]
    [InlineData(28, 18, true)]
    [InlineData(28, 200, false)]
    [InlineData(10, 200, true)]
    public void One_heavy_day_is_covered_unless_it_would_double_the_pool_and_is_known_not_to_be_weekly(int days, int peak, bool isCovered)
    {
        var planned = Site.PlanOf(Holds(Waves(Enumerable.Range(0, days).Select(day => day == 4 ? peak : 6))), Refusing).Class();

        Assert.Equal(isCovered, (bool)planned.At("recommended.meetsTarget"));
        Assert.Contains("One day, 2026-03-06, stands out: the others meet the target with 6 ports", planned.Warnings());
        Assert.Contains(isCovered ? "The advice covers it" : "The advice does not cover it", planned.Warnings());
        Assert.True(planned.Number("recommended.range.high") >= planned.Number("replay.portsWithoutMargin"));
    }

    [Theory]
    [InlineData(2, 25, "a full week of log (it has 2 days)", 32)]
    [InlineData(8, 1, "100 requests (it has 48)", 1)]
    public void Too_little_data_is_a_result_with_a_cautious_number(int days, int peak, string missing, int ports)
    {
        // Two days cannot show variation, so it is that of a Poisson count: 25 + 1.645 x 5 x sqrt(1/2 + 1/14) is just over 31.
        var recommended = Site.PlanOf(Holds(Waves(Enumerable.Repeat(peak, days)))).Class().At("recommended");

        Assert.Equal((false, missing), ((bool)recommended["enoughData"], recommended.Text("missingData")));
        Assert.Equal(ports, recommended.Number("ports"));
        Assert.Contains("too little data", recommended.Text("reason"));
    }

    [Fact]
    public void No_more_ports_are_advised_than_there_are_terminals()
    {
        var holds = Waves(Enumerable.Range(0, 28).Select(day => day % 2 == 0 ? 8 : 2))
            .Select(hold => hold with { Terminal = hold.Terminal.Split('-')[^1] });

        Assert.Equal(8, Site.PlanOf(Holds(holds)).Class().Number("recommended.ports"));
    }
}

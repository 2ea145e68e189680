using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Estimation;

public class HoldTests
{
    private const double Never = double.PositiveInfinity;

    [Fact]
    public void An_open_hold_counts_in_the_peak_and_the_model_but_not_in_the_mean()
    {
        // Kaplan-Meier by hand: all last to 100, 2/3 to 300, and as the open one left at 200, none beyond.
        var planned = Site.PlanOf(
            Holds(new Hold(0, 300, "a"), new(0, 100, "b"), new(100, Never, "c"), new(50, Never, "x", "other"))).Class("a");

        Assert.Equal([3, 1, 2, 200], planned["observed"].Numbers("connects", "openHolds", "peakInUse", "meanHoldSeconds"));
        Assert.Equal(100 + (200 * 2 / 3.0), planned.Number("model.meanHoldSeconds"), 1e-9);
    }

    [Theory]
    [InlineData("disconnect,t", "connect,u,a", 1)]
    [InlineData("connect,u,a", "disconnect,t", 2)]
    public void Events_at_one_instant_keep_their_order_in_the_log(string first, string second, int peak) =>
        Assert.Equal(peak, Site.PlanOf(Events((0, "connect,t,a"), (9, first), (9, second), (20, "disconnect,u"))).Observed()
            .Number("peakInUse"));

    [Fact]
    public void A_disconnect_with_no_connect_is_counted_and_reported()
    {
        var plan = Site.PlanOf(Events((0, "disconnect,old"), (5, "connect,t,a"), (9, "disconnect,t")));

        Assert.Equal(1, plan.Number("switches.*.observed.unmatchedEnds"));
        Assert.Contains("1 disconnect had no connect", plan.Warnings());
    }

    [Fact]
    public void A_lost_end_does_not_occupy_a_port_for_ever()
    {
        var plan = Site.PlanOf(Holds([new(0, Never, "gone"), .. Steady(100, 2 * Hour, Hour, from: 2 * Hour)]));

        Assert.Equal([101, 1, 1, Hour], plan.Observed().Numbers("connects", "lostHolds", "peakInUse", "meanHoldSeconds"));
        Assert.Contains("never ended", plan.Warnings());
    }

    [Fact]
    public void Lost_ends_do_not_shift_a_terminals_later_holds()
    {
        var holds = Enumerable.Range(0, 100).Select(index => new Hold(index * 4 * Hour, index is 10 or 11 or 50 ? Never : Hour));

        Assert.Equal([3, 0, 1, Hour],
            Site.PlanOf(Holds(holds)).Observed().Numbers("lostHolds", "openHolds", "peakInUse", "meanHoldSeconds"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3000)]
    public void A_terminal_that_is_never_idle_has_not_lost_an_end(int jitterSeconds)
    {
        // Six jobs at a time, each started as another ends; or, with jitter, a gateway's random sessions.
        var random = new Random(3);
        var holds = Enumerable.Range(0, 500).Select(index => new Hold((index * 600) + random.Next(jitterSeconds), 3590, "node"));

        var observed = Site.PlanOf(Events(HoldRows(holds).Where(row => row.Seconds < 499 * 600))).Observed();

        Assert.Equal([0, 3590], observed.Numbers("lostHolds", "meanHoldSeconds"));
    }

    [Fact]
    public void The_operator_can_say_that_long_holds_are_real()
    {
        var log = Holds([new(0, Never, "console"), .. Steady(100, 2 * Hour, Hour, from: 2 * Hour)]);

        Assert.Equal([0, 1, 2],
            Site.PlanWith("""{ "lostHoldHours": 1000 }""", log).Observed().Numbers("lostHolds", "openHolds", "peakInUse"));
    }

    [Fact]
    public void A_hold_cut_by_a_restart_after_a_gap_lasts_only_until_the_log_stopped()
    {
        var rows = HoldRows([new(0, Never, "t", "long"), .. Steady(60, 60, 60)]).Append((20 * Day, "restart"));

        Assert.Equal(Hour, Site.PlanOf(Events(rows)).Class("long").Number("model.meanHoldSeconds"));
    }
}

using PortPlanner.Estimation;
using static PortPlanner.Tests.Support.Demands;
using static PortPlanner.Tests.Support.Logs;
using static PortPlanner.Tests.Support.MemoryTelemetry;

namespace PortPlanner.Tests.Estimation;

public class HoldTests
{
    private const double Never = double.PositiveInfinity;

    [Fact]
    public void An_open_hold_counts_in_the_peak_and_the_model_but_not_in_the_mean()
    {
        // Kaplan-Meier by hand: all last to 100, 2/3 to 300, and as the open one left at 200, none beyond.
        var demand = OfEvents(new Hold(0, 300, "a"), new(0, 100, "b"), new(100, Never, "c"), new(50, Never, "x", "other"))
            .Demand().Class("a");

        Assert.Equal((3, 1, 2, 200), (demand.Outcomes.Connects, demand.Holds.Open, demand.PeakInUse, demand.Holds.MeanSeconds));
        Assert.Equal(100 + (200 * 2 / 3.0), demand.Holds.CensoredMeanSeconds.Value, 1e-9);
    }

    [Theory]
    [InlineData(1, 2, 1)]
    [InlineData(2, 1, 2)]
    public void An_end_and_a_start_at_one_instant_go_by_their_ranks(int endRank, int startRank, int peak)
    {
        var first = new Request(Us(0), 0, 9 * Micros.Second, 1, 1, 0, 1, endRank, RequestState.Completed, true);
        var telemetry = Of().Add("a", first).Add("a", first with { ArrivedUs = Us(9), TerminalId = 2, StartRank = startRank });

        Assert.Equal(peak, telemetry.Demand().Class().PeakInUse);
    }

    [Fact]
    public void Restarts_and_ends_with_no_start_are_counted()
    {
        var demand = Of(new Hold(5, 4)).Add(0, EventKind.Disconnect).Add(1, EventKind.Restart).Add(2, EventKind.Heartbeat)
            .Demand().Switch();

        Assert.Equal((1, 1), (demand.UnmatchedEnds, demand.Restarts));
    }

    [Fact]
    public void A_lost_end_does_not_occupy_a_port_for_ever()
    {
        var demand = OfEvents([new(0, Never, "gone"), .. Steady(100, 2 * Hour, Hour, from: 2 * Hour)]).Demand().Class();

        Assert.Equal((101, 1, 1, Hour), (demand.Outcomes.Connects, demand.Holds.Lost, demand.PeakInUse, demand.Holds.MeanSeconds));

        // The last of the others starts at 200 hours, and ends an hour later.
        Assert.Equal(new(Holds: 1, Ports: 1, OldestUs: 201 * Micros.Hour), demand.Holds.GivenUp);
    }

    [Theory]
    [InlineData(400, 3)]
    [InlineData(302, 3)]
    [InlineData(102, 2)]
    public void Lost_ends_do_not_shift_a_terminals_later_holds_wherever_the_window_ends(int toHours, int lost)
    {
        var holds = Enumerable.Range(0, 100).Select(index => new Hold(index * 4 * Hour, index is 10 or 11 or 50 ? Never : Hour));

        var demand = OfEvents(holds).Demand(Between(0, toHours * Hour)).Class();

        Assert.Equal((lost, 0, 1, Hour), (demand.Holds.Lost, demand.Holds.Open, demand.PeakInUse, demand.Holds.MeanSeconds));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3000)]
    public void A_terminal_that_is_never_idle_has_not_lost_an_end(int jitterSeconds)
    {
        // Six jobs at a time, each started as another ends; or, with jitter, a gateway's random sessions.
        const double LogEnds = 499 * 600;
        var random = new Random(3);
        var holds = Enumerable.Range(0, 500).Select(index => (index * 600) + random.Next(jitterSeconds)).Where(start => start < LogEnds)
            .Select(start => new Hold(start, start + 3590 < LogEnds ? 3590 : Never, "node"));

        var estimate = OfEvents(holds).Demand().Class().Holds;

        Assert.Equal((0, 3590), (estimate.Lost, estimate.MeanSeconds));
    }

    [Fact]
    public void A_hold_that_is_younger_than_the_configured_age_is_believed()
    {
        var demand = OfEvents([new(0, Never, "console"), .. Steady(100, 2 * Hour, Hour, from: 2 * Hour)])
            .Demand(options: new EstimationOptions { LostHoldAge = TimeSpan.FromHours(202) }).Class();

        Assert.Equal((0, 1, 2), (demand.Holds.Lost, demand.Holds.Open, demand.PeakInUse));
    }

    [Fact]
    public void A_hold_cut_by_a_restart_after_a_gap_lasts_only_until_the_log_stopped()
    {
        var cut = new Request(Us(0), 0, 20 * Micros.Day, 0, 1, 0, 1, 1, RequestState.Cut, true);

        var demand = OfEvents(Steady(60, 60, 60)).Add("long", cut).Add(20 * Day, EventKind.Restart).Demand().Class("long");

        Assert.Equal(Hour, demand.Holds.CensoredMeanSeconds);
    }
}

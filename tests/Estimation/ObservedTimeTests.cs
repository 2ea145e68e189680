using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Estimation;

public class ObservedTimeTests
{
    [Fact]
    public void The_default_window_is_the_28_days_that_end_with_the_newest_event()
    {
        using var site = new Site();

        // The last hold ends at 39 days 23:01, so the window takes in 28 days of hourly requests.
        var plan = site.Json("run", site.Write("log", Holds(Steady(40 * 24, Hour, Minute))));

        Assert.Equal(
            ("2026-03-13T23:01:01+00:00", "2026-04-10T23:01:01+00:00"), (plan.Text("window.from"), plan.Text("window.to")));
        Assert.Equal(28 * 24, plan.Observed().Number("requests"));
        Assert.Equal(28 * Day, plan.Number("switches.*.observed.seconds"), 1.0);
    }

    [Fact]
    public void A_window_is_half_open_by_arrival_and_earlier_holds_still_occupy_ports()
    {
        var observed = Site.PlanOf(
            Holds(new Hold(0, 5000, "early"), new(Hour, 60, "first"), new(2 * Hour, 60, "late")), "--from", Time(Hour), "--to",
            Time(2 * Hour)).Observed();

        Assert.Equal([1, 2, 60], observed.Numbers("requests", "peakInUse", "meanHoldSeconds"));
    }

    [Fact]
    public void To_plans_as_if_the_log_had_ended_then()
    {
        string[] log = Simulated(30, 6, 7, new PortPlanner.Samples.SyntheticClass("a", 4, 0.3, 40) { MeanPatienceMinutes = 30 });
        string cut = Time(4.5 * Day);

        var truncated = Site.PlanOf([log[0], .. log[1..].Where(line => string.CompareOrdinal(line, cut) < 0)], "--to", cut);

        Assert.Equal(truncated["switches"].ToJsonString(), Site.PlanOf(log, "--to", cut)["switches"].ToJsonString());
    }

    [Fact]
    public void Days_with_no_log_are_not_quiet_days()
    {
        var plan = Site.PlanOf(Holds([.. Steady(144, 600, 600), .. Steady(144, 600, 600, from: 5 * Day)]));

        Assert.Equal(2 * Day, plan.Number("switches.*.observed.seconds"), 1e-3);
        Near.Relative(1 / 600.0, plan.Observed().Number("arrivalRatePerSecond"), 1e-9);
        Assert.Contains("from 2026-03-03 00:00 to 2026-03-07 00:00", plan.Warnings());
    }

    [Fact]
    public void The_silences_of_a_sparse_log_are_not_gaps() =>
        Assert.Equal(10 * Day + 60, Site.PlanOf(Holds(Steady(11, Day, 60))).Number("switches.*.observed.seconds"), 1e-3);

    [Theory]
    [InlineData("\"Mon-Fri 09:00-17:00\"", 80)]
    [InlineData("[\"Sat,Sun 10:00-12:00\", \"Sun 11:00-13:00\"]", 10)]
    [InlineData("\"Sat 22:00-06:00\"", 15)]
    [InlineData("\"Fri-Mon 12:00-24:00\"", 96)]
    public void Only_service_hours_count_by_the_local_clock(string hours, int observedHours)
    {
        // Two weeks from midnight in New York, where the clocks go forward on the first Sunday.
        var log = Holds(Steady((14 * 24) - 1, Hour, Hour, from: 5 * Hour));

        var plan = Site.PlanWith($$"""{ "timeZone": "America/New_York", "serviceHours": {{hours}} }""", log);

        Assert.Equal(observedHours * Hour, plan.Number("switches.*.observed.seconds"), 1e-3);
        Assert.Equal([observedHours, 335 - observedHours], plan.Observed().Numbers("requests", "requestsOutOfHours"));
    }

    [Fact]
    public void The_busiest_window_slides_is_half_open_and_is_the_earliest_on_a_tie()
    {
        var log = Holds(new double[] { 0, 20, 25, 35, 49, 50, 75 }.Select(minute => new Hold(minute * Minute, 30)));

        var busiest = Site.PlanOf(log).Observed()["busiest"];

        Assert.Equal((4, "2026-03-02T00:20:00+00:00"), (busiest.Number("requests"), busiest.Text("start")));
        Assert.Equal(6, Site.PlanWith("""{ "busiestMinutes": 60 }""", log).Observed().Number("busiest.requests"));
    }
}

using PortPlanner.Estimation;
using static PortPlanner.Tests.Support.Logs;
using static PortPlanner.Tests.Support.MemoryTelemetry;

namespace PortPlanner.Tests.Estimation;

public class SiteEstimatorTests
{
    [Fact]
    public void Switches_come_in_natural_order_and_only_one_is_read_ahead()
    {
        var telemetry = Of(new[] { 10, 9, 2, 1 }.Select(number => new Hold(0, 60, Switch: $"s{number}")));

        var demand = telemetry.Demand();

        Assert.Empty(telemetry.Reads);
        Assert.Equal(["s1", "s2"], demand.Switches.Take(2).Select(each => each.Source.Name));
        Assert.Equal(["s1", "s2", "s9"], telemetry.Reads);
    }

    [Fact]
    public void Class_rules_merge_classes_and_leave_them_out()
    {
        var demand = Of(new Hold(0, 60, Class: "a1"), new(1, 60, Class: "a2"), new(2, 60, Class: "test"))
            .Demand(options: new() { ClassRules = [new("a?", "a"), new("test", null)] }).Switch();

        var merged = Assert.Single(demand.Classes);
        Assert.Equal(("a", Evidence.Requests, 2, 1), (merged.Name, merged.Evidence, merged.PeakInUse, demand.IgnoredRequests));
    }

    [Fact]
    public void Visits_give_a_stations_service_and_delay()
    {
        // Each takes 2 s. The second arrives after 1 s and waits for the first, so the delays are 2 s and 3 s.
        var telemetry = Of();
        telemetry.AllVisits.AddRange(
            new Visit(Us(0), Us(0), Us(2), "m1", "cpu", "", "", null, ""), new Visit(Us(1), Us(2), Us(4), "m2", "cpu", "", "", null, ""));

        var station = Assert.Single(telemetry.Demand().Traces.Visits.SelectMany(each => each.Stations));

        Assert.Equal((2, 2.5), (station.Service.MeanSeconds, station.Delay.MeanSeconds));
    }

    [Fact]
    public void Spans_give_each_service_its_holds_and_its_own_time()
    {
        // The front spends 4 of its 10 seconds on a call to the back.
        var telemetry = Of();
        telemetry.AllSpans.AddRange(
            new Span(Us(0), "t", "1", "front") { DurationUs = 10 * Micros.Second },
            new Span(Us(3), "t", "2", "back") { DurationUs = 4 * Micros.Second, Parent = "1" });

        var services = telemetry.Demand().Traces.Services;

        Assert.Equal([("back", 4), ("front", 10)], services.Pools.Classes.Select(each => (each.Name, each.Holds.MeanSeconds)));
        Assert.Equal(6, services.Services["front"].Self.MeanSeconds);
    }

    [Fact]
    public void A_backtests_cuts_are_counted_back_from_the_end()
    {
        // Day d peaks at d + 1. Of 15 days, 7 to plan on leave room for two cuts of 3: at days 9 and 12.
        var telemetry = Of(Waves(Enumerable.Range(1, 15)));

        var demand = BacktestEstimator.Estimate(telemetry, new() { Days = 7 }, new(), new(HorizonDays: 3));

        Assert.Equal(
            [(Us(9 * Day), 9, 12), (Us(12 * Day), 12, 15)],
            demand.Cuts.Select(cut => (cut.AtUs, cut.Before.Classes[0].PeakInUse, cut.After.Classes[0].PeakInUse)));
    }
}

using System.Text.Json.Nodes;
using PortPlanner.Samples;

namespace PortPlanner.Tests.Planner;

public class MessageDoubtTests
{
    [Fact]
    public void A_few_visits_are_too_little_data()
    {
        var cpu = Station(Queue(5, 0.05, seconds: 10, seed: 1));
        Assert.False((bool)cpu["reliable"]);
        Assert.Contains("Too little data", cpu.Warnings());
    }

    [Fact]
    public void Two_servers_under_one_name_are_not_taken_for_one()
    {
        var second = Queue(5, 0.05, 400, seed: 2).Select(visit => visit with { Message = "x" + visit.Message });
        Assert.Contains("not a single server", Station(Queue(5, 0.05, 400, seed: 1).Concat(second)).Warnings());
    }

    [Fact]
    public void Bursts_are_named_and_the_disagreement_is_shown()
    {
        // Five seconds at a load of 0.9, then fifteen of silence.
        var bursts = Enumerable.Range(0, 60).SelectMany(burst => Queue(18, 0.05, 5, burst).Select(visit => visit with
        {
            Message = $"{burst}{visit.Message}",
            Arrived = visit.Arrived + (20 * burst),
            Started = visit.Started + (20 * burst),
            Finished = visit.Finished + (20 * burst),
        }));
        string warnings = Station(bursts).Warnings();
        Assert.Contains("bursty", warnings);
        Assert.Contains("but the trace shows", warnings);
    }

    [Fact]
    public void Growth_past_saturation_has_no_delay_and_says_so()
    {
        var plan = Site.PlanOf(SyntheticVisit.Table(Queue(10, 0.05, 400, seed: 1), Logs.Monday), "--growth", "3");
        Assert.Null(plan.At("stations.cpu.predicted.meanDelaySeconds"));
        Assert.Contains("cpu: overloaded", plan.Warnings());
    }

    [Fact]
    public void A_delay_target_breaks_where_the_formula_says()
    {
        // 0.05 / (1 - 0.25 g) = 0.2 at g = 3.
        var plan = Site.PlanWith("""{ "stations": [{ "name": "cpu", "targetSeconds": 0.2 }] }""",
            SyntheticVisit.Table(Queue(5, 0.05, 1700, seed: 1), Logs.Monday));
        Near.Relative(3, plan.Number("stations.cpu.growthAtTarget"), 0.06);
    }

    [Fact]
    public void The_busiest_window_has_its_own_rate_and_delay()
    {
        var rush = Queue(12, 0.05, 1800, seed: 2).Select(visit => new SyntheticVisit(
            "r" + visit.Message, "cpu", visit.Arrived + 3601, visit.Started + 3601, visit.Finished + 3601)
        { Type = visit.Type });
        var busiest = Station(Queue(2, 0.05, 3600, seed: 1).Concat(rush))["busiest"];
        Near.Relative(12, busiest.Number("observed.arrivalRatePerSecond"), 0.04);
        Near.Relative(0.05 / (1 - 0.6), busiest.Number("predicted.meanDelaySeconds"), 0.1);
    }

    [Fact]
    public void A_visit_that_ends_before_it_starts_is_rejected_and_a_trace_read_twice_counts_once()
    {
        using var site = new Site();
        SyntheticVisit[] visits = [new("m1", "cpu", 0, 1, 3), new("m2", "cpu", 2, 5, 4), new("m3", "cpu", 6, 6, 7)];
        string[] lines = [.. SyntheticVisit.Table(visits, Logs.Monday)];
        site.Json("ingest", site.Write("one.csv", lines), site.Write("other.csv", [lines[0], lines[3], lines[1]]));
        Assert.Equal(["m1|1|2", "m3|0|1"], site.Query("SELECT message, wait_seconds, service_seconds FROM visits ORDER BY message"));
        Assert.Contains("is before started", Assert.Single(site.Query("SELECT reason FROM rejected_lines WHERE line = 3")));
    }

    private static IReadOnlyList<SyntheticVisit> Queue(double perSecond, double meanSeconds, double seconds, int seed) =>
        new SyntheticStations([new("job", perSecond, new SyntheticStep("cpu", meanSeconds))], seed).Run(seconds);

    private static JsonNode Station(IEnumerable<SyntheticVisit> visits) =>
        Site.PlanOf(SyntheticVisit.Table(visits, Logs.Monday)).At("stations.cpu");
}

using System.Text.Json.Nodes;
using PortPlanner.Samples;

namespace PortPlanner.Tests.Planner;

/// <summary>
/// A trace from known parameters goes through the whole job. Rates and means of 10,000 samples have a standard error of 1%, and
/// are held to 4%. A delay at a utilisation of 0.6 magnifies those errors about threefold, and is held to 10%.
/// </summary>
public class MessageRecoveryTests
{
    private const double Parameter = 0.04, Delay = 0.10;

    [Fact]
    public void A_node_gets_the_delays_of_Pollaczek_and_Khinchine()
    {
        using var site = Run("{}", new SyntheticStations(
            [new("short", 20, new SyntheticStep("cpu", 0.01)), new("long", 10, new SyntheticStep("cpu", 0.02) { IsFixed = true })],
            seed: 1).Run(1200));
        var cpu = Plan(site).At("stations.cpu");

        Assert.Equal("node", cpu.Text("model"));
        Near.Relative(20, cpu.Number("types.short.observed.arrivalRatePerSecond"), Parameter);
        Near.Relative(0.01, cpu.Number("types.short.observed.meanServiceSeconds"), Parameter);
        Near.Relative(1, cpu.Number("types.short.observed.serviceCv"), Parameter);
        Assert.Equal(0, cpu.Number("types.long.observed.serviceCv"), 0.001);
        Near.Relative(0.6, cpu.Number("utilization"), Parameter);
        Near.Relative(2.5, cpu.Number("growthAtSaturation"), Parameter);

        // The wait is (30 * 2 * 0.01^2 + 15 * 0.02^2) / (2 * (1 - 0.6)) = 0.015.
        Near.Relative(0.025, cpu.Number("types.short.predicted.meanDelaySeconds"), Delay);
        Near.Relative(0.035, cpu.Number("types.long.predicted.meanDelaySeconds"), Delay);
        Assert.True((bool)cpu["reliable"], cpu.Warnings());
        Near.Relative(cpu.Number("predicted.meanDelaySeconds"), Solve(site, cpu).Number("meanDelay"), 1e-9);
    }

    [Fact]
    public void Priorities_get_the_delays_of_Cobham_and_a_better_order()
    {
        using var site = Run("{}", new SyntheticStations(
            [new("slow", 5, new SyntheticStep("cpu", 0.04, "", 2)), new("fast", 40, new SyntheticStep("cpu", 0.005, "", 1))],
            seed: 2).Run(1700));
        var cpu = Plan(site).At("stations.cpu");

        // The residual work is 7.5 * 0.04^2 + 60 * 0.005^2 = 0.0135, and each type's load is 0.3.
        Assert.Equal("priority", cpu.Text("model"));
        Near.Relative(0.04 + (0.0135 / 0.7), cpu.Number("types.slow.predicted.meanDelaySeconds"), Delay);
        Near.Relative(0.005 + (0.0135 / 0.7 / 0.4), cpu.Number("types.fast.predicted.meanDelaySeconds"), Delay);
        Near.Relative(2.5, cpu.Number("starving.fast.growth"), Parameter);
        Near.Relative(5, cpu.Number("starving.slow.growth"), Parameter);
        Assert.True(cpu.Number("betterPriorities.phases.fast.priority") > cpu.Number("betterPriorities.phases.slow.priority"));
        Near.Relative(0.005 + (0.0135 / 0.7), cpu.Number("betterPriorities.types.fast.meanDelaySeconds"), Delay);
        Assert.Contains("cpu,processor,priority of fast,1,2,true,", site.Read("reports/latest/stations.csv"));
    }

    [Fact]
    public void Feedback_and_branches_are_recovered_and_predict_a_run_at_the_higher_load()
    {
        static IReadOnlyList<SyntheticVisit> At(double growth, int seed) => new SyntheticStations(
            [
                new("call", 12 * growth,
                    new("cpu", 0.01, "dial", 1), new("cpu", 0.02, "bill", 3) { Share = 0.4 }, new("cpu", 0.005, "end", 2)),
                new("poll", 12 * growth, new SyntheticStep("cpu", 0.01, "poll", 2) { IsFixed = true }),
            ],
            seed).Run(1500);
        using var site = Run("{}", At(1, seed: 3));
        var cpu = Plan(site).At("stations.cpu");
        var model = JsonNode.Parse(site.Read($"reports/latest/{cpu.Text("modelFile")}"));

        Near.Relative(12, model.Number("chains.dial.arrivalRate"), Parameter);
        Near.Relative(0.02, model.Number("phases.bill.service.mean"), Parameter);
        Assert.Equal(3, model.Number("phases.bill.priority"));
        Near.Relative(0.4, (double)model.At("phases.dial.next").AsArray().Single(next => next.Text("phase") == "bill")["probability"],
            Parameter);
        foreach (var phase in At(1.5, seed: 4).GroupBy(visit => visit.Phase))
        {
            double predicted = cpu.Number($"phases.{phase.Key}.predicted.meanDelaySeconds");
            Near.Relative(phase.Average(visit => visit.Finished - visit.Arrived), predicted, Delay);
            Near.Relative(predicted, Solve(site, cpu).Number($"phases.{phase.Key}.meanTransferTime"), 1e-6);
        }
    }

    [Fact]
    public void Channels_in_tandem_get_the_sum_of_two_exponential_delays_and_rates_that_meet_a_target()
    {
        using var site = Run(
            """{ "stations": [{ "name": "*", "kind": "channel" }], "flows": [{ "name": "through", "targetSeconds": 0.1 }] }""",
            new SyntheticStations(
                [new("through", 10, new("a", 0.02), new("b", 0.02)), new("local", 10, new SyntheticStep("b", 0.02))], seed: 5).Run(1500));
        var plan = Plan(site);

        // The spare rates are 50 - 15 = 35 and 50 - 30 = 20.
        static double Late(double seconds, double one, double other) =>
            ((one * Math.Exp(-other * seconds)) - (other * Math.Exp(-one * seconds))) / (one - other);
        Near.Relative(50, plan.Number("stations.a.serviceRate.presentPerSecond"), Parameter);
        Near.Relative((1.0 / 35) + (1.0 / 20), plan.Number("flows.through.predicted.meanDelaySeconds"), Delay);
        Near.Relative(0.1, Late(plan.Number("flows.through.predicted.p90Seconds"), 35, 20), 0.25);
        Near.Relative(Math.Log(100) / 20, plan.Number("flows.local.predicted.p99Seconds"), Delay);
        Assert.Equal("b", plan.Text("flows.through.bottleneck"));
        Assert.False((bool)plan.At("flows.through.meetsTarget"));

        // Equal costs give equal spare rates, and the 99th percentile of an Erlang of two stages is 6.638 over its rate.
        Near.Relative(15 + 66.38, plan.Number("stations.a.serviceRate.recommendedPerSecond"), Parameter);
        Near.Relative(30 + 66.38, plan.Number("stations.b.serviceRate.recommendedPerSecond"), Parameter);
        Near.Relative(plan.Number("flows.through.predicted.meanDelaySeconds"),
            Solve(site, plan.At("stations.a")).Number("flows.through.mean"), 1e-9);
    }

    [Fact]
    public void A_batcher_shows_its_settings_and_the_advised_ones_do_better_in_a_run()
    {
        var batcher = new SyntheticBatcher("spool", Collect: 8, TimeoutSeconds: 0.25, OverheadSeconds: 0.008, MeanServiceSeconds: 0.01);
        static double Grown(SyntheticBatcher each) => each.Run(45, 1500, seed: 7).Average(visit => visit.Finished - visit.Arrived);
        using var site = Run("""{ "stations": [{ "name": "spool", "kind": "batcher" }] }""", batcher.Run(30, 1000, seed: 6));
        var spool = Plan(site).At("stations.spool");

        Assert.Equal(8, spool.Number("batching.present.collect"));
        Assert.Equal("firstMessage", spool.Text("batching.timerStarts"));
        Near.Relative(0.25, spool.Number("batching.present.timeoutSeconds"), 0.001);
        Near.Relative(0.008, spool.Number("batching.overheadSeconds"), Parameter);
        Near.Relative(0.01, spool.Number("observed.meanServiceSeconds"), Parameter);
        Near.Relative(Grown(batcher), spool.Number("predicted.meanDelaySeconds"), Delay);
        Near.Relative(spool.Number("predicted.meanDelaySeconds"), Solve(site, spool).Number("meanTotalDelay"), 1e-9);

        var advised = spool.At("batching.recommended");
        double better = Grown(batcher with { Collect = (int)advised["collect"], TimeoutSeconds = advised.Number("timeoutSeconds") });
        Near.Relative(better, advised.Number("averageDelaySeconds"), Delay);
        Assert.True(better < 0.7 * Grown(batcher));
    }

    private static Site Run(string configuration, IEnumerable<SyntheticVisit> visits)
    {
        var site = new Site();
        site.Write("portplanner.json", [configuration]);
        site.Json("run", site.Write("trace.csv", SyntheticVisit.Table(visits, Logs.Monday)), "--growth", "1.5");
        return site;
    }

    private static JsonNode Plan(Site site) => JsonNode.Parse(site.Read("reports/latest/plan.json"));

    private static JsonNode Solve(Site site, JsonNode station) => site.Json("solve", $"reports/latest/{station.Text("modelFile")}");
}

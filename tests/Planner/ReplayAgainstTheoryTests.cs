using System.Text.Json.Nodes;
using PortPlanner.Samples;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Planner;

/// <summary>The whole job on random traffic, for which the formulas are exact. Each tolerance is about 4 standard errors.</summary>
public class ReplayAgainstTheoryTests
{
    // 2 erlangs: 24 requests an hour, held 5 minutes, for 60 days.
    private const int Requests = 24 * 24 * 60;

    private static readonly string[] TwoErlangs = Poisson(every: 150);

    [Fact]
    public void Refusing_agrees_with_Erlang_B()
    {
        // (2^4 / 4!) / (1 + 2 + 2 + 4/3 + 2/3) = 2/21.
        var row = Row(Site.PlanOf(TwoErlangs, "--when-full", "refuse"), 4);

        Assert.Equal(2 / 21.0, row.Number("probabilityRefused"), 0.01);
    }

    [Fact]
    public void Waiting_agrees_with_Erlang_C()
    {
        // C = 4/23, and waits are exponential with a mean of 300 / (4 - 2) seconds.
        var row = Row(Site.PlanOf(TwoErlangs, "--within-seconds", "60"), 4);

        Assert.Equal(19 / 23.0, row.Number("probabilityNoWait"), 0.02);
        Assert.Equal(1 - (4 / 23.0 * Math.Exp(-60 / 150.0)), row.Number("probabilityInTime"), 0.02);
        Near.Relative(4 / 23.0 * 150, row.Number("meanWaitSeconds"), 0.2);
        Near.Relative(150 * Math.Log(4 / 23.0 / 0.05), row.Number("waitP95Seconds"), 0.2);
    }

    [Fact]
    public void Grown_random_traffic_is_still_random() => Assert.Equal(
        2 / 21.0, Row(Site.PlanOf(Poisson(every: 225), "--when-full", "refuse", "--growth", "1.5"), 4).Number("probabilityRefused"), 0.012);

    [Fact]
    public void Patience_from_a_full_pool_gives_Erlang_A_at_other_counts()
    {
        // The log is of 2 ports. With patience as long as a hold, the number present is Poisson with mean 2 at any count.
        var log = Simulated(4000, 60, seed: 3, new SyntheticClass("a", 2, 24.0 / 4000, 5) { MeanPatienceMinutes = 5 });
        double e = Math.Exp(-2), queued = 2 - 3 + (((3 * 1) + (2 * 2) + (1 * 2)) * e);

        var plan = Site.PlanOf(log);

        Near.Relative(300, plan.Class().Number("replay.meanPatienceSeconds"), 0.05);
        Assert.Equal(5 * e, Row(plan, 3).Number("probabilityNoWait"), 0.016);
        Assert.Equal(queued / 2, Row(plan, 3).Number("probabilityAbandon"), 0.01);
    }

    [Fact]
    public void Few_terminals_agree_with_the_finite_source_model()
    {
        // 4 terminals with a = 1/2 on 2 ports. An arrival sees the other three, whose states weigh 1, 3/2, 3/4 and 3/16.
        var log = Simulated(4, 60, seed: 4, new SyntheticClass("a", 4, 6, 5));

        Assert.Equal(2.5 / (55 / 16.0), Row(Site.PlanOf(log), 2).Number("probabilityNoWait"), 0.016);
    }

    private static JsonNode Row(JsonNode plan, int ports) =>
        plan.Class().At("replay.curve").AsArray().Single(row => (int)row["ports"] == ports);

    private static string[] Poisson(double every)
    {
        var random = new Random(5);
        double time = 0;
        double Exponential(double mean) => 0.001 - (mean * Math.Log(1 - random.NextDouble()));
        return Holds(
            [.. Enumerable.Range(0, Requests).Select(index => new Hold(time += Exponential(every), Exponential(300), $"t{index}"))]);
    }
}

using PortPlanner.Samples;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Estimation;

public class PopulationTests
{
    // Six terminals each make one connect of 90 s to class a and two of 5 s to class b.
    private static readonly string[] TwoClasses = Holds(Enumerable.Range(0, 6).SelectMany(terminal => new Hold[]
    {
        new(terminal * 200, 90, $"t{terminal}"), new((terminal * 200) + 100, 5, $"t{terminal}", "b"),
        new((terminal * 200) + 110, 5, $"t{terminal}", "b"),
    }));

    [Theory]
    [InlineData("none", 6, 6)]
    [InlineData("time", 6, 1)]
    [InlineData("connects", 2, 4)]
    public void Terminals_are_reapportioned_by_share_and_rounded_up(string how, int first, int second)
    {
        var plan = Site.PlanOf(TwoClasses, "--reapportion", how);

        Assert.Equal((first, second), (plan.Class("a").Number("model.population"), plan.Class("b").Number("model.population")));
    }

    [Theory]
    [InlineData("u", 1, "auto", "finite source")]
    [InlineData("t", 1, "auto", "Erlang C")]
    [InlineData("u", 2, "auto", "Erlang C")]
    [InlineData("", 1, "auto", "Erlang C")]
    [InlineData("u", 1, "infinite", "Erlang C")]
    [InlineData("t", 1, "finite", "finite source")]
    public void Auto_is_finite_only_for_named_terminals_that_hold_one_port(
        string second, int units, string population, string formula) =>
        Assert.Equal(formula, Site.PlanOf(Holds(new Hold(0, 60), new(10, 60, second, Units: units)), "--population", population)
            .Class().Text("model.formula"));

    [Theory]
    [InlineData("idle", 2 / 100.0)]
    [InlineData("all", 2 / 200.0)]
    public void The_finite_rate_is_over_idle_time_or_as_in_the_paper_over_all(string setting, double rate)
    {
        // Two terminals for 100 s, each connected for half of it.
        var plan = Site.PlanWith($$"""{ "finiteRate": "{{setting}}" }""", Holds(new Hold(0, 50), new(50, 50, "u")));

        Near.Relative(rate, plan.Class().Number("average.arrivalRatePerSecond"), 1e-6);
    }

    [Fact]
    public void A_simulated_switch_is_estimated_back_within_sampling_error()
    {
        SyntheticClass[] classes = [
            new("nos", 14, 0.166, 27.8) { Terminals = 0..141 }, new("vax", 3, 1.2, 5) { Terminals = 141..161 }];

        var plan = Site.PlanOf(Simulated(161, 28, 11, classes));

        foreach (var (known, terminals) in classes.Zip([141, 20]))
        {
            var planned = plan.Class(known.Name);

            // Four standard errors: both a Poisson count and a mean of exponentials have 1 / sqrt(n).
            double error = 4 / Math.Sqrt(planned.Number("observed.requests"));
            Assert.Equal(terminals, planned.Number("model.population"));
            Assert.Equal(known.Ports, planned.Number("observed.peakInUse"));
            Near.Relative(known.RequestsPerIdleHour / Hour, planned.Number("average.arrivalRatePerSecond"), error);
            Near.Relative(known.MeanHoldMinutes * Minute, planned.Number("observed.meanHoldSeconds"), error);
        }

        // These are the parameters of the paper's Figure 1, for which 99% takes 19 ports.
        Assert.Equal(19, plan.Class("nos").Number("average.ports"));
    }
}

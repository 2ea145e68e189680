using static PortPlanner.Tests.Support.Demands;
using static PortPlanner.Tests.Support.Logs;
using static PortPlanner.Tests.Support.MemoryTelemetry;

namespace PortPlanner.Tests.Estimation;

public class PopulationTests
{
    [Fact]
    public void A_terminal_is_shared_among_its_classes_by_time_and_by_connects()
    {
        // Each of three gives a 3/4 of its time and 1/3 of its connects. That is 2.25 and 1 for a, and 0.75 and 2 for b.
        var demand = Of(Enumerable.Range(0, 3).SelectMany(terminal => Steady(3, 100, 10, "b", from: terminal * 300)
            .Select((hold, index) => index == 0 ? hold with { Length = 60, Class = "a" } : hold)
            .Select(hold => hold with { Terminal = $"t{terminal}" }))).Demand().Switch();

        Assert.Equal(3, demand.Terminals);
        Assert.Equal(
            [(3, 3, 1), (3, 1, 2)], demand.Classes.Select(each => each.Population).Select(of => (of.Terminals, of.ByTime, of.ByConnects)));
    }

    [Fact]
    public void Terminals_are_told_apart_whatever_their_ids()
    {
        var telemetry = Of();
        foreach (var (index, id) in new[] { 7, int.MaxValue, 0, 262_143, 262_144, 7, int.MaxValue }.Index())
        {
            telemetry.Add("a", new(Us(index), 0, Micros.Second, id, 1, 0, 2, 1, RequestState.Completed, false));
        }

        Assert.Equal(4, telemetry.Demand().Switch().Terminals);
    }

    [Theory]
    [InlineData("u", 1, true, false)]
    [InlineData("t", 1, true, true)]
    [InlineData("u", 2, true, true)]
    [InlineData("", 1, false, false)]
    public void It_shows_whether_terminals_are_named_and_hold_one_port(string second, int units, bool isIdentified, bool holdsSeveral)
    {
        var population = Of(new Hold(0, 60), new(10, 60, second, Units: units)).Demand().Class().Population;

        Assert.Equal((isIdentified, holdsSeveral), (population.IsIdentified, population.HoldsSeveral));
    }
}

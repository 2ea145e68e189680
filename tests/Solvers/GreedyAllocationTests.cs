using PortPlanner.Solvers.Allocation;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.Tests.Solvers;

public class GreedyAllocationTests
{
    [Theory]
    [InlineData(64, new[] { 20, 9, 7, 4, 14 })]
    [InlineData(38, new[] { 15, 6, 5, 2, 10 })]
    [InlineData(30, new[] { 12, 5, 3, 2, 8 })]
    [InlineData(20, new[] { 11, 4, 2, 1, 7 })]
    public void Five_Erlang_C_classes_match_an_independent_run_of_the_rule_and_stop_at_their_floors(int budget, int[] expected)
    {
        var curves = new[] { (0.39, 27.8), (2.5, 1.3), (0.02, 95), (0.11, 4), (0.6, 11) }
            .Select(each => new PortsModel { ArrivalRate = each.Item1, MeanHold = each.Item2 })
            .Select(model =>
                PortCurve.UpTo(PortsSolver.Table(model, PortCurve.StableFloor(model)), row => row.ProbabilityNoWait >= 0.99));

        Assert.Equal(expected, GreedyAllocation.Allocate([.. curves], budget).Select(row => row.Ports));
    }

    [Fact]
    public void A_tie_is_taken_from_the_class_left_with_the_smaller_wait()
    {
        PortCurve slow = new([new(1, 0.5, 9), new(2, 1, 0)]), quick = new([new(1, 0.5, 3), new(2, 1, 0)]);

        Assert.Equal([2, 1], GreedyAllocation.Allocate([slow, quick], 3).Select(row => row.Ports));
    }

    [Theory]
    [InlineData(3, null, 4)]
    [InlineData(1, 10, 6)]
    [InlineData(1e20, 10, 10)]
    public void The_floor_is_the_first_count_above_the_load_and_at_most_the_population(double rate, int? population, int floor) =>
        Assert.Equal(floor, PortCurve.StableFloor(new() { ArrivalRate = rate, MeanHold = 1, Population = population }));
}

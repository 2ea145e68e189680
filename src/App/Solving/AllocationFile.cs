using PortPlanner.Solvers;
using PortPlanner.Solvers.Allocation;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.App.Solving;

/// <summary>The <c>allocation</c> model: a budget divided by the paper's greedy rule, and exactly.</summary>
internal sealed record AllocationFile
{
    // Rows over all the classes' curves.
    private const int MostRows = 2_000_000;

    public required int PortBudget { get; init; }

    public double Target { get; init; } = 0.99;

    public required IReadOnlyList<AllocationClass> Classes { get; init; }

    public object Solve()
    {
        Require.Between(PortBudget, 0, int.MaxValue, "portBudget");
        Require.Share(Target, "target");
        Require.Named(Classes, each => each.Name, "classes", 10_000);
        int rows = 0;
        var curves = Classes.Select((each, index) => Require.Within($"classes[{index}]", () =>
        {
            var curve = each.Curve(Target);
            Require.That((rows += curve.Rows.Count) <= MostRows, "arrivalRate",
                "takes the classes past the limit of 2 million port counts to compare");
            return curve;
        })).ToList();
        var greedy = GreedyAllocation.Allocate(curves, PortBudget);
        var choices = Classes.Zip(curves, (each, curve) =>
            curve.Rows.Select(row => new PortChoice(row.Ports, each.Weight * each.WaitingRate(row))).ToArray());
        PortsService[] optimal = [.. ExactAllocation.Allocate([.. choices], PortBudget).Select((row, index) => curves[index].Rows[row])];
        long floors = curves.Sum(curve => (long)curve.Floor.Ports);
        return new
        {
            Feasible = floors <= PortBudget,
            ShortByPorts = Math.Max(0, floors - PortBudget),
            PortsNeeded = curves.Sum(curve => (long)curve.Ceiling.Ports),
            SparePorts = Math.Max(0, PortBudget - optimal.Sum(row => (long)row.Ports)),
            GreedyWaitingRate = Classes.Zip(greedy, (each, row) => each.WaitingRate(row)).Sum(),
            OptimalWaitingRate = Classes.Zip(optimal, (each, row) => each.WaitingRate(row)).Sum(),
            Classes = Classes.Select((each, index) => new
            {
                each.Name,
                FloorPorts = curves[index].Floor.Ports,
                PortsNeeded = curves[index].Ceiling.Ports,
                GreedyPorts = greedy[index].Ports,
                OptimalPorts = optimal[index].Ports,
                optimal[index].ProbabilityNoWait,
                optimal[index].MeanWait,
            }).ToList(),
        };
    }
}

internal sealed record AllocationClass : PortsDemand
{
    public required string Name { get; init; }

    public double? Target { get; init; }

    public double Weight { get; init; } = 1;

    public int MinimumPorts { get; init; }

    public int? FixedPorts { get; init; }

    public PortCurve Curve(double usualTarget)
    {
        var model = ToModel();
        model.Validate();
        Require.Share(Target ?? usualTarget, "target");
        Require.Positive(Weight, "weight");
        Require.Between(MinimumPorts, 0, PortsModel.MaxSize, "minimumPorts");
        Require.Between(FixedPorts ?? PortsModel.MaxSize, Math.Max(1, MinimumPorts), PortsModel.MaxSize, "fixedPorts");
        Require.That(model.OfferedLoad <= PortsModel.MaxSize / 2, "arrivalRate", "gives a load past the limit of 50 million ports");
        return PortCurve.UpTo(
            PortsSolver.Table(model, FixedPorts ?? Math.Max(MinimumPorts, PortCurve.StableFloor(model))),
            row => FixedPorts is not null || row.ProbabilityNoWait >= (Target ?? usualTarget));
    }

    /// <summary>Requests per unit of time that find no port. A terminal that is waiting or connected makes none.</summary>
    public double WaitingRate(PortsService row)
    {
        // Each terminal's cycle is idle time, wait and, if it connects, hold.
        double lost = WhenFull == WhenFull.Refuse ? 1 - row.ProbabilityNoWait : row.MeanWait / MeanPatience ?? 0;
        double rate = Population is int terminals
            ? terminals * ArrivalRate / (1 + (ArrivalRate * ((row.MeanWait ?? 0) + ((1 - lost) * MeanHold))))
            : ArrivalRate;
        return rate * (1 - row.ProbabilityNoWait);
    }
}

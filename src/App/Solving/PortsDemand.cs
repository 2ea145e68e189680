using PortPlanner.Solvers.Ports;

namespace PortPlanner.App.Solving;

/// <summary>The fields that a <c>ports</c> file and a class of an <c>allocation</c> file share.</summary>
internal abstract record PortsDemand
{
    public required double ArrivalRate { get; init; }

    public required double MeanHold { get; init; }

    public int? Population { get; init; }

    public WhenFull WhenFull { get; init; }

    public double? MeanPatience { get; init; }

    protected PortsModel ToModel() => new()
    {
        ArrivalRate = ArrivalRate,
        MeanHold = MeanHold,
        Population = Population,
        WhenFull = WhenFull,
        MeanPatience = MeanPatience,
    };
}

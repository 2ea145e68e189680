using PortPlanner.Estimation;
using PortPlanner.Estimation.Messages;
using PortPlanner.Solvers.Batching;
using PortPlanner.Solvers.Priority;

namespace PortPlanner.Planner.Policy;

/// <summary>What the operator says of the stations whose names fit a pattern. Null is to go by the trace.</summary>
internal sealed record StationPolicy(string Name)
{
    public StationKind? Kind { get; init; }

    /// <summary>For the mean delay of a visit.</summary>
    public double? TargetSeconds { get; init; }

    /// <summary>For the mean delay of each type's messages.</summary>
    public IReadOnlyDictionary<string, double> TypeTargetSeconds { get; init; } = new Dictionary<string, double>();

    public Discipline Discipline { get; init; }

    public int? PreemptionDistance { get; init; }

    /// <summary>A channel's price for one more message a second.</summary>
    public double Cost { get; init; } = 1;

    public int? Collect { get; init; }

    public double? TimeoutSeconds { get; init; }

    public double? OverheadSeconds { get; init; }

    public int? WaitingPlaces { get; init; }

    public TimerStart? TimerStarts { get; init; }

    public bool EmptyTransfers { get; init; }
}

/// <summary>A delay target for the flows whose names fit a pattern, or for a group.</summary>
internal sealed record FlowPolicy(string Name, double? TargetSeconds = null, double Percentile = 0.99)
{
    /// <summary>A group's members, as patterns.</summary>
    public IReadOnlyList<string> Flows { get; init; } = [];
}

internal sealed record MessagePolicy
{
    public IReadOnlyList<StationPolicy> Stations { get; init; } = [];

    public IReadOnlyList<FlowPolicy> Flows { get; init; } = [];

    public IReadOnlyList<FlowPolicy> Groups { get; init; } = [];

    public StationPolicy Station(string name) => Stations.FirstOrDefault(each => ClassRule.Fits(each.Name, name)) ?? new(name);

    public FlowPolicy Flow(string name) => Flows.FirstOrDefault(each => ClassRule.Fits(each.Name, name)) ?? new(name);
}

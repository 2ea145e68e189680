using PortPlanner.Estimation;
using PortPlanner.Estimation.Periods;

namespace PortPlanner.Planner.Policy;

/// <summary>Where the recommended number comes from.</summary>
internal enum PlanMethod
{
    Average,
    Busiest,
}

internal enum PopulationChoice
{
    Auto,
    Infinite,
    Finite,
}

internal enum Reapportionment
{
    None,
    Time,
    Connects,
}

/// <summary>The terminal time that a finite population's requests are divided by.</summary>
internal enum FiniteRate
{
    Idle,

    /// <summary>The paper's way, which understates demand by the share of time that terminals are connected.</summary>
    All,
}

/// <summary>Everything that the operator decides, as opposed to what the logs show.</summary>
internal sealed record PlanPolicy
{
    public WindowChoice Window { get; init; } = new();

    public EstimationOptions Estimation { get; init; } = new();

    /// <summary>A terminal's refusals this close together are one request.</summary>
    public TimeSpan RetryGap { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>The budget of each switch that has none of its own.</summary>
    public int? PortBudget { get; init; }

    /// <summary>The share of requests that should connect at once.</summary>
    public double Target { get; init; } = 0.99;

    public double Growth { get; init; } = 1;

    public PlanMethod Method { get; init; } = PlanMethod.Busiest;

    public PopulationChoice Population { get; init; }

    public Reapportionment Reapportion { get; init; }

    public FiniteRate FiniteRate { get; init; }

    public IReadOnlyList<SwitchPolicy> Switches { get; init; } = [];

    public SwitchPolicy For(string switchName) => Switches.FirstOrDefault(each => each.Name == switchName) ?? new(switchName);
}

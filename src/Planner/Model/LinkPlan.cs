namespace PortPlanner.Planner.Model;

/// <summary>A transit class: ports on one switch that are wired to the terminal side of another.</summary>
internal sealed record LinkPlan
{
    public string Name => $"{From}>{To}";

    public required string From { get; init; }

    public required string To { get; init; }

    public required string Class { get; init; }

    /// <summary>The transit class's recommended ports.</summary>
    public required int Interconnects { get; init; }

    /// <summary>What it would get with no budget.</summary>
    public required int InterconnectsNeeded { get; init; }

    /// <summary>The far switch's own terminals and every interconnect into it.</summary>
    public required long FarTerminals { get; init; }

    public required int? FarTerminalLimit { get; init; }

    public bool? FitsTerminalLimit => FarTerminalLimit is int limit ? FarTerminals <= limit : null;

    /// <summary>Over both hops, for the far switch's mix of classes; null if it has no requests.</summary>
    public required double? ProbabilityNoWait { get; init; }

    public required IReadOnlyList<FarClass> FarClasses { get; init; }
}

/// <summary>The chance of getting the link, and then this class on the far switch, both at once.</summary>
internal sealed record FarClass(string Name, double ProbabilityNoWait);

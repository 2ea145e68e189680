namespace PortPlanner.App.Jobs;

/// <summary>What kind of run is wanted.</summary>
internal sealed record RunOrder(RunTrigger Trigger)
{
    public bool ReadsLogs { get; init; }

    /// <summary>Whether it tries something out, and so is no baseline for later runs.</summary>
    public bool IsWhatIf { get; init; }

    /// <summary>Whether a count is lowered only when the lower need has lasted.</summary>
    public bool IsScheduled { get; init; }

    /// <summary>The replan request that it answers.</summary>
    public long? RequestId { get; init; }

    /// <summary>Why it cannot be done. It is still recorded, so that whoever asked is told.</summary>
    public string? Refusal { get; init; }
}

namespace PortPlanner.Store.History;

/// <summary>The names are stored, in camel case.</summary>
internal enum RunOutcome
{
    Running,
    Done,
    Failed,
    Interrupted,
}

/// <summary>A row of <c>runs</c>, without its JSON.</summary>
internal sealed record RunRow(long Id, long StartedUs, RunTrigger Trigger, bool IsWhatIf, RunOutcome Outcome, string Version)
{
    public long? FinishedUs { get; init; }

    public string? Error { get; init; }

    public int RefusedFiles { get; init; }

    /// <summary>Recommended, over all switches.</summary>
    public long? Ports { get; init; }

    /// <summary>In the store at the time, wild dates apart.</summary>
    public long? NewestEventUs { get; init; }

    /// <summary>Null unless its reports were written, and are kept.</summary>
    public string? Folder { get; init; }

    public bool IsBaseline => Outcome == RunOutcome.Done && !IsWhatIf;

    public bool IsOnWorkerSchedule => Trigger is RunTrigger.Schedule or RunTrigger.CatchUp or RunTrigger.Retry;
}

namespace PortPlanner.Ingest.Formats;

/// <summary>One line of a log in the words that all formats share. What the line does not give is empty.</summary>
internal readonly record struct LogEvent(long TimeUs, EventKind Kind, string Switch)
{
    /// <summary>The most ports that one request may take.</summary>
    public const int MaxUnits = 1_000_000;

    public string Class { get; init; } = "";

    public string Terminal { get; init; } = "";

    public string Port { get; init; } = "";

    /// <summary>The log's own name for the request.</summary>
    public string Id { get; init; } = "";

    /// <summary>Ports taken. On an end, 0 matches a hold of any size.</summary>
    public int Units { get; init; }

    /// <summary>For a whole request, the time from arrival to connecting or leaving.</summary>
    public long WaitUs { get; init; }

    /// <summary>For a whole request that connected, its hold.</summary>
    public long HoldUs { get; init; }
}

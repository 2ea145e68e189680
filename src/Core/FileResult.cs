namespace PortPlanner.Core;

/// <summary>What became of one file. Lines used, ignored and rejected add up to the lines read, which are those not read before.</summary>
internal sealed record FileResult(string Path)
{
    public string? Format { get; init; }

    /// <summary>Why the file was not loaded; null if it was.</summary>
    public string? Refusal { get; init; }

    public long LinesRead => LinesUsed + LinesIgnored + LinesRejected;

    public long LinesUsed { get; init; }

    public long LinesIgnored { get; init; }

    public long LinesRejected { get; init; }

    /// <summary>The lines that an earlier run read from the same file, under whatever name.</summary>
    public long LinesReadBefore { get; init; }

    /// <summary>Whether its last line is taken to be half written, and is left for the next run.</summary>
    public bool LastLineWaits { get; init; }

    /// <summary>False if the store already had every event.</summary>
    public bool HadNewEvents { get; init; }

    /// <summary>The first few rejected lines. The store keeps them all.</summary>
    public IReadOnlyList<Rejection> FirstRejections { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

internal sealed record Rejection(long Line, string Reason);

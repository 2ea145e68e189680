using NodaTime;

namespace PortPlanner.Ingest.Formats;

/// <summary>What the operator says about a source that its files do not say themselves.</summary>
internal sealed record ReadOptions
{
    /// <summary>Null to detect the format from the content.</summary>
    public LogFormat? Format { get; init; }

    /// <summary>The zone of times that are written without one.</summary>
    public DateTimeZone TimeZone { get; init; } = DateTimeZone.Utc;

    /// <summary>The switch's name, for lines that have no switch column.</summary>
    public string? Switch { get; init; }

    /// <summary>The header of the column that plays each role.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();
}

using System.Text;
using NodaTime;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Formats;

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum DurationUnit
{
    Nanoseconds,
    Microseconds,
    Milliseconds,
    Seconds,
    Minutes,
    Hours,
    Days,
}

/// <summary>What the operator says about a source that its files do not say themselves. Null is to go by the file.</summary>
internal sealed record ReadOptions
{
    public LogFormat? Format { get; init; }

    /// <summary>The zone of times that are written without one.</summary>
    public DateTimeZone TimeZone { get; init; } = DateTimeZone.Utc;

    /// <summary>The switch's name, for lines that have no switch column.</summary>
    public string? Switch { get; init; }

    /// <summary>The header of the column that plays each role; empty for a role that none plays.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public Encoding? Encoding { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public DurationUnit? DurationUnit { get; init; }

    /// <summary>Whether a file supersedes all that was read from its path before.</summary>
    public bool Replaces { get; init; }

    /// <summary>All that a reading depends on besides its file, as it would be typed.</summary>
    public string AsFlags => string.Join(' ', new (string Flag, string? Value)[]
    {
        ("format", Format?.Name), ("time-zone", TimeZone.Equals(DateTimeZone.Utc) ? null : TimeZone.Id), ("switch", Switch),
    }.Where(each => each.Value is not null).Select(each => $"--{each.Flag} {each.Value}").Concat(Flags));

    /// <summary>The flags that change what a line is taken to mean, the switch and zone apart.</summary>
    public IEnumerable<string> Flags =>
        Columns.Select(column => $"--column {column.Key}={column.Value}").Order(StringComparer.Ordinal).Concat(
        new (string Flag, object? Value)[]
        {
            ("encoding", Encoding?.WebName), ("date-order", DateOrder), ("decimal-mark", DecimalMark), ("duration-unit", DurationUnit),
        }.Where(each => each.Value is not null).Select(each => $"--{each.Flag} {each.Value}".ToLowerInvariant()));
}

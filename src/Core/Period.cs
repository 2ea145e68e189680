namespace PortPlanner.Core;

/// <summary>A stretch of time that includes its start and not its end.</summary>
internal readonly record struct Period(long FromUs, long ToUs)
{
    /// <summary>All the times that a log can have.</summary>
    public static Period Always => new(0, Micros.Latest + Limits.DurationUs);

    public long LengthUs => ToUs - FromUs;

    public bool Contains(long timeUs) => timeUs >= FromUs && timeUs < ToUs;

    public bool Overlaps(Period other) => FromUs < other.ToUs && other.FromUs < ToUs;

    /// <summary>The shortest period that has both in it.</summary>
    public Period Joined(Period other) => new(Math.Min(FromUs, other.FromUs), Math.Max(ToUs, other.ToUs));
}

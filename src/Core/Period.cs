namespace PortPlanner.Core;

/// <summary>A stretch of time that includes its start and not its end.</summary>
internal readonly record struct Period(long FromUs, long ToUs)
{
    public long LengthUs => ToUs - FromUs;

    public bool Contains(long timeUs) => timeUs >= FromUs && timeUs < ToUs;
}

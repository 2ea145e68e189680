using NodaTime;

namespace PortPlanner.Ingest.Times;

/// <summary>Turns the wall-clock times of one log, in the order written, into instants.</summary>
internal sealed class LocalClock(DateTimeZone zone)
{
    private long _previousUs;

    /// <summary>Whether any time needed the zone.</summary>
    public bool WasUsed { get; private set; }

    /// <summary>
    /// In the hour that autumn repeats, a time is the first of the two until the log steps back, and then the second.
    /// A time in the hour that spring skips is read on the clock before the change.
    /// </summary>
    public long ToUtcInOrder(long localUs)
    {
        var (firstUs, secondUs) = Candidates(localUs);
        bool steppedBack = _previousUs > firstUs + Micros.Minute && _previousUs <= secondUs + Micros.Minute;
        return _previousUs = steppedBack ? secondUs : firstUs;
    }

    /// <summary>For a log in no order, where nothing tells the repeated hour's two passes apart: the first.</summary>
    public long ToUtc(long localUs) => Candidates(localUs).FirstUs;

    private (long FirstUs, long SecondUs) Candidates(long localUs)
    {
        WasUsed = true;
        if (zone.MinOffset == zone.MaxOffset)
        {
            long utcUs = localUs - (zone.MinOffset.Seconds * Micros.Second);
            return (utcUs, utcUs);
        }

        var mapping = zone.MapLocal(Zones.ToInstant(localUs).InUtc().LocalDateTime);
        long firstUs = localUs - (mapping.EarlyInterval.WallOffset.Seconds * Micros.Second);
        return (firstUs, mapping.Count == 2 ? localUs - (mapping.LateInterval.WallOffset.Seconds * Micros.Second) : firstUs);
    }
}

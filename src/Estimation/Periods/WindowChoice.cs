using PortPlanner.Ingest.Store;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Estimation.Periods;

/// <summary>Which part of the stored history to plan on.</summary>
internal sealed record WindowChoice
{
    public int Days { get; init; } = 28;

    public bool All { get; init; }

    public long? FromUs { get; init; }

    public long? ToUs { get; init; }

    /// <summary>The window ends with the newest event, not with today, so that an old log still plans.</summary>
    public Period Resolve(IReadOnlyList<StoredSwitch> switches)
    {
        long toUs = ToUs ?? ((switches.Max(each => each.LastUs) / Micros.Second) + 1) * Micros.Second;
        return new(FromUs ?? (All ? switches.Min(each => each.FirstUs) : toUs - (Days * Micros.Day)), toUs);
    }
}

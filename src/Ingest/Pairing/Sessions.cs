using PortPlanner.Store.Events;

namespace PortPlanner.Ingest.Pairing;

/// <summary>Decides whether a record belongs to a hold that an earlier record with its id began. Devices use ids again.</summary>
internal static class Sessions
{
    /// <summary>How long after a hold's end a record may still start, and be part of it.</summary>
    public const long JoiningUs = Micros.Minute;

    // A device's own count of a session's time drifts from the server's clock, and a repeat is sent some seconds later.
    private const long DriftUs = 5 * Micros.Minute, RepeatUs = 30 * Micros.Second, RoundingUs = 2 * Micros.Second;

    public static bool Continues(UnsettledRequest hold, in StoredEvent record)
    {
        long afterStartUs = record.TimeUs - hold.StartedUs;
        return record.Kind == EventKind.Leg
            || (hold.State == RequestState.Open
                ? afterStartUs <= (record.Kind == EventKind.SessionStart ? RepeatUs : DriftUs)
                : afterStartUs < hold.HoldUs - RoundingUs
                    || afterStartUs <= (record.Kind == EventKind.SessionOver && record.HoldUs == hold.HoldUs ? RepeatUs : RoundingUs));
    }
}

using PortPlanner.Store.Events;

namespace PortPlanner.Store.Overlaps;

/// <summary>What one reading has of a switch in a window.</summary>
/// <param name="SwitchId">The switch.</param>
/// <param name="ReadingId">The reading.</param>
/// <param name="Path">Null for all that format 1 stored.</param>
/// <param name="Starts">From its first event to its last.</param>
/// <param name="Ends">The same for the times that its events reach to.</param>
internal sealed record Coverage(int SwitchId, long ReadingId, string? Path, Period Starts, Period Ends);

/// <summary>Two readings of one switch, and the time in which they should have the same events.</summary>
/// <remarks>
/// A log may be cut by when its requests start or by when they end. Consecutive files overlap in the other, so only events that both
/// start and end within both files are compared.
/// </remarks>
/// <param name="First">If both have one path, the earlier reading.</param>
/// <param name="Second">The other.</param>
internal sealed record Overlap(Coverage First, Coverage Second)
{
    // Lines reach a log this much out of order, and so do the last of one file and the first of the next.
    private const long JitterUs = 5 * Micros.Minute;

    public Period Starts { get; } = Common(First.Starts, Second.Starts);

    public Period Ends { get; } = Common(First.Ends, Second.Ends);

    /// <summary>Whether a file was written again from its beginning, so that all that it had before should still be in it.</summary>
    public bool IsRevision => First.Path is not (null or "-") && First.Path == Second.Path
        && (Second.Starts.FromUs == First.Starts.FromUs || Second.Starts.Joined(First.Starts) == Second.Starts);

    public bool Exists => IsRevision
        || (Starts.LengthUs > 0 && Ends.LengthUs > Math.Min(JitterUs, Math.Min(First.Ends.LengthUs, Second.Ends.LengthUs) / 10));

    public bool SecondShouldHave(StoredEvent ofFirst) => IsRevision || IsWithin(ofFirst);

    /// <summary>That a file has gone on since it was last read is no disagreement.</summary>
    public bool FirstShouldHave(StoredEvent ofSecond) =>
        IsRevision ? First.Starts.Contains(ofSecond.TimeUs) && ofSecond.EndUs < First.Ends.ToUs : IsWithin(ofSecond);

    private bool IsWithin(StoredEvent each) => Starts.Contains(each.TimeUs) && Ends.Contains(each.EndUs);

    /// <summary>An instant at which one file starts or stops and the other does not may have been cut in two, and is left out.</summary>
    private static Period Common(Period one, Period other) => new(
        Math.Max(one.FromUs, other.FromUs) + (one.FromUs == other.FromUs ? 0 : 1),
        Math.Min(one.ToUs, other.ToUs) - (one.ToUs == other.ToUs ? 0 : 1));
}

/// <summary>How the events of an <see cref="Overlap"/> differ; see <see cref="Disagreement"/>.</summary>
internal sealed record Difference(int OnlyInFirst, int OnlyInSecond, int Alike, bool IsSample);

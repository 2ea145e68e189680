namespace PortPlanner.Store.Events;

/// <summary>
/// A line of a log with its names as numbers. A file's progress stores it as JSON, so its names are part of the format.
/// </summary>
internal record struct StoredEvent(
    int SwitchId, long TimeUs, EventKind Kind, int ClassId, int TerminalId, string Port, string Id, int Units, long WaitUs, long HoldUs)
{
    /// <summary>Orders the events of one instant. It is no part of what makes two lines the same.</summary>
    public int Position { get; set; }
}

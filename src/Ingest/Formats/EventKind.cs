namespace PortPlanner.Ingest.Formats;

/// <summary>What a line says happened. The numbers are stored, so they never change.</summary>
internal enum EventKind
{
    Queue = 1,
    Connect = 2,
    Disconnect = 3,
    Abandon = 4,
    Refuse = 5,
    Restart = 6,

    /// <summary>A hold that the switch ended because it was stopping.</summary>
    ShutDown = 7,

    /// <summary>A line that shows only that the log was being written.</summary>
    Heartbeat = 8,

    /// <summary>A whole request in one row, timed at its arrival, that connected.</summary>
    ServedRequest = 9,

    /// <summary>A whole request in one row, timed at its arrival, that left the queue.</summary>
    AbandonedRequest = 10,
}

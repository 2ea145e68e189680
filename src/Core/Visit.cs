namespace PortPlanner.Core;

/// <summary>One message at one station. What the trace does not give is empty.</summary>
/// <param name="ArrivedUs">When it joined the queue.</param>
/// <param name="StartedUs">When its service began; at a batcher, when it was transferred.</param>
/// <param name="FinishedUs">When its service ended.</param>
/// <param name="Message">The same on all its visits.</param>
/// <param name="Station">Where.</param>
/// <param name="Type">The kind of message.</param>
/// <param name="Phase">The step of its work.</param>
/// <param name="Priority">A larger one is served first.</param>
/// <param name="Parent">The message that forked it.</param>
internal sealed record Visit(
    long ArrivedUs, long StartedUs, long FinishedUs, string Message, string Station, string Type, string Phase, int? Priority,
    string Parent);

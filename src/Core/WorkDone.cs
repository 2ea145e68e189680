namespace PortPlanner.Core;

/// <summary>Progress on a long step: what it is, and the share done if that is known.</summary>
internal sealed record WorkDone(string Step, double? Share);

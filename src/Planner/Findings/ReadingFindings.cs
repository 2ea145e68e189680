using NodaTime;

namespace PortPlanner.Planner.Findings;

/// <summary>About what was read, and what of it is in no plan.</summary>
internal abstract record ReadingFinding : Finding;

internal sealed record FileRefused(string Path, string Refusal) : ReadingFinding;

/// <summary>What the reader of a file had to say of it.</summary>
internal sealed record FileWarning(string Path, string Warning) : ReadingFinding;

/// <summary>Events so far from the rest that they did not move the window.</summary>
internal sealed record WildEvents(long Events, IReadOnlyList<LocalDate> Dates) : ReadingFinding;

internal sealed record LinesRejected(long Lines) : ReadingFinding;

using PortPlanner.Solvers.Ports;

namespace PortPlanner.Solvers.Replay;

/// <param name="WhenFull">Whether requests queue, first come first served, or are turned away.</param>
/// <param name="Within">The wait that still counts as in time; 0 for none.</param>
/// <param name="Overnight">An idle time after which a terminal is back on its logged timetable, however late it ran before.</param>
internal sealed record ReplayRules(WhenFull WhenFull, double Within = 0, double Overnight = double.PositiveInfinity);

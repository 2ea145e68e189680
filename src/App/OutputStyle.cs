namespace PortPlanner.App;

internal sealed record OutputStyle(bool Json, bool Quiet, bool Verbose);

namespace PortPlanner.App;

/// <summary>A command was given rightly, and has nothing to work on.</summary>
internal sealed class CommandException(string message) : Exception(message);

namespace PortPlanner.App;

/// <summary>The command line, the configuration or a model file is wrong.</summary>
internal sealed class UsageException(string message) : Exception(message);

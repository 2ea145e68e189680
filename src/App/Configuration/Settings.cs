using PortPlanner.Ingest.Formats;
using PortPlanner.Planner.Policy;

namespace PortPlanner.App.Configuration;

/// <summary>The configuration, environment and flags, merged and validated. Paths are full.</summary>
internal sealed record Settings(string? ConfigFile, string Database, string Reports, IReadOnlyList<LogSource> Sources,
    PlanPolicy Policy);

/// <param name="Pattern">A file, folder or glob, or <see cref="StandardInput"/>.</param>
/// <param name="Options">How to read it.</param>
internal sealed record LogSource(string Pattern, ReadOptions Options)
{
    public const string StandardInput = "-";
}

/// <summary>What the command line says about the settings.</summary>
/// <param name="ConfigFile">From <c>--config</c>.</param>
/// <param name="Flags">Values by configuration key.</param>
/// <param name="Logs">They replace the configured sources.</param>
internal sealed record CommandSettings(
    string? ConfigFile, IReadOnlyDictionary<string, string?> Flags, IReadOnlyList<string> Logs);

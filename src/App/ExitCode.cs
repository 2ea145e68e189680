namespace PortPlanner.App;

internal enum ExitCode
{
    Done = 0,
    Failed = 1,
    BadUsage = 2,

    /// <summary>Done, but an input file was refused.</summary>
    FileRefused = 3,
}

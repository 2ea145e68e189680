namespace PortPlanner.Core;

/// <summary>The names are stored, in camel case.</summary>
internal enum RunTrigger
{
    Manual,

    /// <summary>By <c>run --scheduled</c>.</summary>
    Cron,
    Schedule,
    CatchUp,
    Retry,
    Replan,
}

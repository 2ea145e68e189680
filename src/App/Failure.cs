using Microsoft.Data.Sqlite;
using PortPlanner.Store;
using PortPlanner.Planner;

namespace PortPlanner.App;

/// <summary>A failure in the operator's words.</summary>
internal static class Failure
{
    public static string Describe(Exception error) => Cause(error) switch
    {
        var known and (UsageException or StoreException or PlanningException or IOException or UnauthorizedAccessException) =>
            known.Message,
        SqliteException store => $"the database failed: {store.Message}",
        OperationCanceledException => "the worker was stopped",
        var other => $"unexpected {other.GetType().Name}: {other.Message} (--verbose shows where)",
    };

    public static Exception Cause(Exception error) => error is AggregateException { InnerException: { } first } ? Cause(first) : error;
}

using Dapper;
using Microsoft.Data.Sqlite;
using PortPlanner.Store.Events;

namespace PortPlanner.Store;

/// <summary>Removes old events for good: the store remembers the cut, and takes nothing older again.</summary>
internal static class Retention
{
    /// <summary>Cuts at the last midnight UTC by a time. The events must all have been paired.</summary>
    public static void Prune(SqliteConnection connection, long beforeUs)
    {
        long day = beforeUs / Micros.Day, cutUs = day * Micros.Day;
        if (cutUs <= StoreRules.KeptFrom(connection))
        {
            return;
        }

        // Logs name people, so what goes is overwritten and not just unlinked.
        connection.Execute("PRAGMA secure_delete = ON");
        using var transaction = connection.BeginTransaction();
        List<int> switches = Statement.Query(connection, "SELECT id FROM switches", row => row.Int32(0));
        switches.ForEach(id => PruneSwitch(connection, id, day));
        connection.Execute(
            $"""
            DELETE FROM activity WHERE hour < {cutUs / Micros.Hour};
            DELETE FROM visit_rows WHERE arrived_us < {cutUs};
            DELETE FROM span_rows WHERE start_us < {cutUs};
            DELETE FROM rejected_lines WHERE near_us >= 0 AND near_us < {cutUs};
            INSERT OR REPLACE INTO settings VALUES ('kept_from_us', {cutUs});
            """);
        PruneTerminals(connection, switches);
        transaction.Commit();
        connection.Execute("PRAGMA secure_delete = OFF");
    }

    /// <summary>The first checkpoint that is left moves to the cut, so that holds across it can still be paired.</summary>
    private static void PruneSwitch(SqliteConnection connection, int id, long day) => connection.Execute(
        $"""
        DELETE FROM event_blocks WHERE switch_id = {id} AND hour < {day * Micros.Day / Micros.Hour};
        DELETE FROM lone_events WHERE switch_id = {id} AND time_us < {day * Micros.Day};
        DELETE FROM pairing_checkpoints WHERE switch_id = {id} AND day < {day};
        UPDATE pairing_checkpoints SET day = {day}
        WHERE switch_id = {id} AND day = (SELECT min(day) FROM pairing_checkpoints WHERE switch_id = {id});
        DELETE FROM request_blocks
        WHERE switch_id = {id} AND (day < {day} OR NOT EXISTS (SELECT 1 FROM pairing_checkpoints WHERE switch_id = {id}));
        """);

    private static void PruneTerminals(SqliteConnection connection, List<int> switches)
    {
        var unused = Statement.Query(connection, "SELECT id FROM terminals", row => row.Int32(0)).ToHashSet();
        foreach (var block in switches.SelectMany(id => EventBlocks.From(connection, id, 0)).TakeWhile(_ => unused.Count > 0))
        {
            block.ForEach(each => unused.Remove(each.TerminalId));
        }

        // A hold across the cut has a terminal that its end need not name.
        foreach (var block in switches.SelectMany(id => RequestBlock.Read(connection, id, 0, long.MaxValue))
            .TakeWhile(_ => unused.Count > 0))
        {
            block.ForEach(each => unused.Remove(each.Request.TerminalId));
        }

        using var delete = new Statement(connection, "DELETE FROM terminals WHERE id = ?");
        foreach (int id in unused)
        {
            delete.With(id).Execute();
        }
    }
}

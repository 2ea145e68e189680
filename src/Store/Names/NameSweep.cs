using PortPlanner.Store.Events;
using PortPlanner.Store.Requests;

namespace PortPlanner.Store.Names;

/// <summary>
/// Erases the names that nothing stored uses any more. It may read every event, so it runs once after any number of removals.
/// </summary>
internal static class NameSweep
{
    public static void Request(Database store) => store.Script("INSERT OR IGNORE INTO settings (name, value) VALUES ('sweep_is_due', 1)");

    /// <summary>Every switch must have been paired, so that no request uses a name that its events do not.</summary>
    public static void RunIfDue(Database store)
    {
        if (!store.Has("SELECT 1 FROM settings WHERE name = 'sweep_is_due'"))
        {
            return;
        }

        using var transaction = store.BeginWriting().Erasing();
        var (classes, terminals) = (NotCarried(store, "classes", "ClassId"), NotCarried(store, "terminals", "TerminalId"));
        KeepUsed(store, classes, terminals);
        Delete(store, "classes", classes);
        Delete(store, "terminals", terminals);
        DeleteSwitches(store);
        store.Script(
            """
            DELETE FROM labels WHERE id NOT IN (
                SELECT station_id FROM visit_rows UNION SELECT type_id FROM visit_rows UNION SELECT phase_id FROM visit_rows
                UNION SELECT service_id FROM span_rows);
            DELETE FROM cuts WHERE switch_id NOT IN (SELECT switch_id FROM reading_switches);
            DELETE FROM settings WHERE name = 'sweep_is_due';
            """);
        transaction.Commit();
    }

    // A number is used again, so nothing may be left under it.
    private static void DeleteSwitches(Database store)
    {
        foreach (int id in store.Query("SELECT id FROM switches EXCEPT SELECT switch_id FROM reading_switches", null, row => row.Int32(0)))
        {
            using var derived = new DerivedTables(store, id);
            derived.Rewind(0);
            CarriedRequests.Set(store, id, "[]");
            store.Run("DELETE FROM switches WHERE id = @id", new { id });
        }
    }

    private static void KeepUsed(Database store, HashSet<int> classes, HashSet<int> terminals)
    {
        using var reader = new EventReader(store);
        foreach (var events in reader.EveryBlock().TakeWhile(_ => classes.Count + terminals.Count > 0))
        {
            // A damaged block may use any name.
            if (events is null)
            {
                classes.Clear();
                terminals.Clear();
                return;
            }

            foreach (var each in events)
            {
                classes.Remove(each.ClassId);
                terminals.Remove(each.TerminalId);
            }
        }
    }

    private static HashSet<int> NotCarried(Database store, string table, string field) =>
        [.. store.Query($"SELECT id FROM {table} EXCEPT SELECT request ->> '{field}' FROM carried_requests", null, row => row.Int32(0))];

    private static void Delete(Database store, string table, HashSet<int> ids)
    {
        using var delete = new Statement(store, $"DELETE FROM {table} WHERE id = @id");
        foreach (int id in ids)
        {
            delete.With(id).Execute();
        }
    }
}

using PortPlanner.Store.Events;
using PortPlanner.Store.Names;
using PortPlanner.Store.Readings;
using PortPlanner.Store.Requests;
using PortPlanner.Store.Traces;

namespace PortPlanner.Store.Migrations;

/// <summary>Puts the names that format 1 stored into composed form. Where it had both spellings of one, they become one.</summary>
internal sealed class ComposedNames(Database store, long readingId)
{
    public void Apply()
    {
        var (switches, classes, terminals) = (Compose(NameKind.Switches), Compose(NameKind.Classes), Compose(NameKind.Terminals));
        var labels = Compose(NameKind.Labels);
        MergeLabels(labels);
        if (switches.Count + classes.Count + terminals.Count > 0)
        {
            MergeCarried(switches, classes, terminals);
            MergeEvents(switches, classes, terminals);
        }
    }

    /// <summary>Renames those that have no twin. For each of the others, it gives the number of its twin.</summary>
    private Dictionary<int, int> Compose(NameKind kind)
    {
        using var names = new NameRows(store, kind);
        Dictionary<int, int> twins = [];
        var unusual =
            store.Query($"SELECT id, name FROM {names.Table} WHERE name GLOB '*[^ -~]*'", null, row => (row.Int32(0), row.Text(1)));
        foreach (var (id, name) in unusual.Where(each => NameText.Composed(each.Item2) != each.Item2))
        {
            string composed = NameText.Composed(name);
            if (names.Find(composed) is int twinId)
            {
                twins[id] = twinId;
                NameSweep.Request(store);
            }
            else
            {
                store.Run($"UPDATE {names.Table} SET name = @composed WHERE id = @id", new { id, composed });
            }
        }

        return twins;
    }

    private void MergeLabels(Dictionary<int, int> labels)
    {
        (string Table, string Column)[] uses =
            [("visit_rows", "station_id"), ("visit_rows", "type_id"), ("visit_rows", "phase_id"), ("span_rows", "service_id")];
        foreach (var ((id, twinId), (table, column)) in labels.SelectMany(_ => uses, (label, use) => (label, use)))
        {
            store.Run($"UPDATE OR REPLACE {table} SET {column} = @twinId WHERE {column} = @id", new { id, twinId });
        }

        foreach (var table in labels.Count > 0 ? TraceTable.Both : [])
        {
            ReadingHours.Of(store, readingId, table.SwitchId, Period.Always)
                .ForEach(hour => TraceRows.Recount(store, table, readingId, hour));
        }
    }

    private void MergeCarried(Dictionary<int, int> switches, Dictionary<int, int> classes, Dictionary<int, int> terminals)
    {
        foreach (var (id, twinId) in switches)
        {
            store.Run("UPDATE carried_requests SET switch_id = @twinId WHERE switch_id = @id", new { id, twinId });
        }

        foreach (var (field, twins) in new[] { ("$.ClassId", classes), ("$.TerminalId", terminals) })
        {
            foreach (var (id, twinId) in twins)
            {
                store.Run(
                    "UPDATE carried_requests SET request = json_set(request, @field, @twinId) WHERE request ->> @field = @id",
                    new { field, id, twinId });
            }
        }
    }

    // The two spellings came from different logs, so equal events in them are one, as they are in any two files.
    private void MergeEvents(Dictionary<int, int> switches, Dictionary<int, int> classes, Dictionary<int, int> terminals)
    {
        StoredEvent Renamed(StoredEvent each) => each with
        {
            SwitchId = switches.GetValueOrDefault(each.SwitchId, each.SwitchId),
            ClassId = classes.GetValueOrDefault(each.ClassId, each.ClassId),
            TerminalId = terminals.GetValueOrDefault(each.TerminalId, each.TerminalId),
        };
        using var reader = new EventReader(store);
        using var writer = new EventWriter(store, readingId);
        var hours = store.Query(
            "SELECT switch_id, hour FROM reading_hours JOIN event_blocks ON id = block_id WHERE checksum <> @OfDamaged",
            new { Checksum.OfDamaged },
            row => (row.Int32(0), row.Int64(1)));
        foreach (var (switchId, hour) in hours)
        {
            var moving = reader.Between(switchId, hour, hour).FindAll(each => Renamed(each) != each);
            if (moving.Count > 0)
            {
                writer.Remove(moving);
                writer.Add(PackedBlock.Of(Renamed(moving[0]).SwitchId, hour, moving.Select(Renamed)));
            }
        }

        // Carried requests may have changed too, so all is paired again.
        store.Query("SELECT id FROM switches", null, row => row.Int32(0)).ForEach(id => DerivedTables.MarkStale(store, id, 0));
        foreach (int id in switches.Keys)
        {
            store.Run("DELETE FROM reading_switches WHERE switch_id = @id", new { id });
        }
    }
}

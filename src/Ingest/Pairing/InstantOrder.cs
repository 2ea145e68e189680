using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Store;

namespace PortPlanner.Ingest.Pairing;

/// <summary>
/// Orders the events of one instant: as in the log, then ends before starts, then by content. Names are compared as
/// text because their numbers depend on which file came first.
/// </summary>
internal sealed class InstantOrder(SqliteConnection connection) : IComparer<(StoredEvent Event, long Position)>, IDisposable
{
    private readonly NameTable _classes = new(connection, "classes");
    private readonly NameTable _terminals = new(connection, "terminals");

    public int Compare((StoredEvent Event, long Position) x, (StoredEvent Event, long Position) y)
    {
        var (a, b) = (x.Event, y.Event);
        int order = (x.Position, Stage(a.Kind), a.Kind, a.Units, a.WaitUs, a.HoldUs)
            .CompareTo((y.Position, Stage(b.Kind), b.Kind, b.Units, b.WaitUs, b.HoldUs));
        return order != 0 ? order : string.CompareOrdinal(Names(a), Names(b));
    }

    public void Dispose()
    {
        _classes.Dispose();
        _terminals.Dispose();
    }

    private static int Stage(EventKind kind) =>
        kind is EventKind.Disconnect or EventKind.ShutDown or EventKind.Abandon ? 0 : kind == EventKind.Restart ? 1 : 2;

    private string Names(in StoredEvent logEvent) =>
        $"{_classes.NameOf(logEvent.ClassId)}\n{_terminals.NameOf(logEvent.TerminalId)}\n{logEvent.Port}\n{logEvent.Id}";
}

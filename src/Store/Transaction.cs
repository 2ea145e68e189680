using SQLitePCL;

namespace PortPlanner.Store;

/// <summary>Changes that are made together or not at all. Disposing of it takes back what was not committed.</summary>
internal sealed class Transaction : IDisposable
{
    private readonly Database _store;
    private bool _isOver;

    public Transaction(Database store, string begin)
    {
        _store = store;
        store.Script(begin);
    }

    /// <summary>Logs name people, so what this transaction removes is overwritten and not just unlinked.</summary>
    public Transaction Erasing()
    {
        _store.Script("PRAGMA secure_delete = ON");
        return this;
    }

    /// <summary>Starts a part, which ends with <see cref="KeepPart"/> or <see cref="UndoPart"/>.</summary>
    public void BeginPart() => _store.Script("SAVEPOINT part");

    public void KeepPart() => _store.Script("RELEASE part");

    public void UndoPart() => _store.Script("ROLLBACK TO part; RELEASE part");

    public void Commit()
    {
        _store.Script("COMMIT; PRAGMA secure_delete = OFF");
        _isOver = true;
    }

    public void Dispose()
    {
        if (!_isOver)
        {
            // This fails if SQLite has rolled back by itself, as it does on a full disk.
            _ = raw.sqlite3_exec(_store.Handle, "PRAGMA secure_delete = OFF; ROLLBACK");
            _isOver = true;
        }
    }
}

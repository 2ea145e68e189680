using Microsoft.Data.Sqlite;

namespace PortPlanner.Ingest.Store;

/// <summary>Gives names their numbers. It lives no longer than one transaction, which may take new names back.</summary>
internal sealed class NameTable(SqliteConnection connection, string table) : IDisposable
{
    private readonly Dictionary<string, int> _ids = new() { [""] = 0 };
    private readonly Statement _find = new(connection, $"SELECT id FROM {table} WHERE name = ?");
    private readonly Statement _add = new(connection, $"INSERT INTO {table} (name) VALUES (?) RETURNING id");
    private readonly Statement _name = new(connection, $"SELECT name FROM {table} WHERE id = ?");

    public int IdOf(string name)
    {
        if (!_ids.TryGetValue(name, out int id))
        {
            _ids[name] = id = Query(_find, name) ?? Query(_add, name) ?? 0;
        }

        return id;
    }

    public string NameOf(int id)
    {
        _name.Bind(0, id);
        string name = _name.Step() ? _name.Text(0) : "";
        _name.Reset();
        return name;
    }

    public void Dispose()
    {
        _find.Dispose();
        _add.Dispose();
        _name.Dispose();
    }

    private static int? Query(Statement statement, string name)
    {
        statement.Bind(0, name);
        int? id = statement.Step() ? statement.Int32(0) : null;
        statement.Reset();
        return id;
    }
}

using Microsoft.Data.Sqlite;

namespace PortPlanner.Store;

/// <summary>Binds one row's values, starting at a parameter index.</summary>
internal delegate void RowBinder<TRow>(Statement statement, int first, in TRow row);

/// <summary>Inserts rows many to a statement, which costs a third of inserting them singly.</summary>
/// <param name="connection">The store.</param>
/// <param name="into">What stands between INSERT and VALUES.</param>
/// <param name="columns">The values in a row.</param>
/// <param name="bind">Gives them.</param>
internal sealed class BatchInsert<TRow>(SqliteConnection connection, string into, int columns, RowBinder<TRow> bind) : IDisposable
{
    private const int RowsPerStatement = 100;

    private readonly List<TRow> _rows = new(RowsPerStatement);
    private Statement? _full;

    /// <summary>Told of each batch in which some row changed the table.</summary>
    public Action<List<TRow>>? OnChange { get; init; }

    public void Add(in TRow row)
    {
        _rows.Add(row);
        if (_rows.Count == RowsPerStatement)
        {
            Write(_full ??= Prepare());
        }
    }

    public void Flush()
    {
        if (_rows.Count > 0)
        {
            using var partial = Prepare();
            Write(partial);
        }
    }

    public void Dispose() => _full?.Dispose();

    private Statement Prepare()
    {
        string row = $"({string.Join(',', Enumerable.Repeat('?', columns))})";
        return new(connection, $"INSERT {into} VALUES {string.Join(',', Enumerable.Repeat(row, _rows.Count))}");
    }

    private void Write(Statement statement)
    {
        for (int index = 0; index < _rows.Count; index++)
        {
            bind(statement, index * columns, _rows[index]);
        }

        if (statement.Execute() > 0)
        {
            OnChange?.Invoke(_rows);
        }

        _rows.Clear();
    }
}

namespace PortPlanner.Store;

/// <summary>Binds one row's values, starting at a parameter index.</summary>
internal delegate void RowBinder<TRow>(Statement statement, int first, in TRow row);

/// <summary>Inserts rows many to a statement, which costs a third of inserting them singly.</summary>
/// <param name="store">The store.</param>
/// <param name="table">Where they go.</param>
/// <param name="columns">Their names, with commas between, in the order in which they are bound.</param>
/// <param name="bind">Gives a row's values.</param>
/// <param name="onConflict">What follows ON CONFLICT.</param>
internal sealed class BatchInsert<TRow>(
    Database store, string table, string columns, RowBinder<TRow> bind, string onConflict = "DO NOTHING") : IDisposable
{
    private const int RowsPerStatement = 100;

    private readonly int _width = columns.AsSpan().Count(',') + 1;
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

    // OR FAIL spares SQLite a journal for each statement; a failure takes back the whole transaction anyway.
    private Statement Prepare()
    {
        string rows = string.Join(',', Enumerable.Repeat($"({string.Join(',', Enumerable.Repeat('?', _width))})", _rows.Count));
        return new(store, $"INSERT OR FAIL INTO {table} ({columns}) VALUES {rows} ON CONFLICT {onConflict}");
    }

    private void Write(Statement statement)
    {
        for (int index = 0; index < _rows.Count; index++)
        {
            bind(statement, index * _width, _rows[index]);
        }

        if (statement.Execute() > 0)
        {
            OnChange?.Invoke(_rows);
        }

        _rows.Clear();
    }
}

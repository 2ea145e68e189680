using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace PortPlanner.Store;

/// <summary>
/// A statement on SQLite's own handle, for what every run does: ADO.NET's overhead dominates long loops, and Dapper's start short runs.
/// </summary>
internal sealed class Statement : IDisposable
{
    private readonly sqlite3? _database;
    private readonly sqlite3_stmt _statement;

    public Statement(SqliteConnection connection, string sql, params ReadOnlySpan<long> parameters)
    {
        _database = connection.Handle;
        Check(raw.sqlite3_prepare_v2(_database, sql, out _statement));
        With(parameters);
    }

    public static List<T> Query<T>(SqliteConnection connection, string sql, Func<Statement, T> read, params ReadOnlySpan<long> parameters)
    {
        using var row = new Statement(connection, sql, parameters);
        List<T> rows = [];
        while (row.Step())
        {
            rows.Add(read(row));
        }

        return rows;
    }

    /// <summary>Runs one statement with values that are each text, a whole number, bytes or null. Returns the last row added.</summary>
    public static long Run(SqliteConnection connection, string sql, params ReadOnlySpan<object?> values)
    {
        using var statement = new Statement(connection, sql);
        for (int index = 0; index < values.Length; index++)
        {
            switch (values[index])
            {
                case string text:
                    statement.Bind(index, text);
                    break;
                case byte[] bytes:
                    statement.Bind(index, bytes);
                    break;
                case IConvertible number:
                    statement.Bind(index, number.ToInt64(null));
                    break;
            }
        }

        statement.Execute();
        return raw.sqlite3_last_insert_rowid(connection.Handle);
    }

    /// <summary>Runs any number of statements that have no values.</summary>
    public static void RunScript(SqliteConnection connection, string sql) =>
        SqliteException.ThrowExceptionForRC(raw.sqlite3_exec(connection.Handle, sql), connection.Handle);

    /// <summary>Binds the first parameters.</summary>
    public Statement With(params ReadOnlySpan<long> parameters)
    {
        for (int index = 0; index < parameters.Length; index++)
        {
            Bind(index, parameters[index]);
        }

        return this;
    }

    public void Bind(int index, long value) => Check(raw.sqlite3_bind_int64(_statement, index + 1, value));

    /// <summary>A whole number is stored as one, by the column's type.</summary>
    public void Bind(int index, double? value) =>
        Check(value is double known ? raw.sqlite3_bind_double(_statement, index + 1, known) : raw.sqlite3_bind_null(_statement, index + 1));

    public void Bind(int index, string value) => Check(raw.sqlite3_bind_text(_statement, index + 1, value));

    public void BindText(int index, ReadOnlySpan<byte> utf8) => Check(raw.sqlite3_bind_text(_statement, index + 1, utf8));

    public void Bind(int index, ReadOnlySpan<byte> value) =>
        Check(value.IsEmpty ? raw.sqlite3_bind_zeroblob(_statement, index + 1, 0) : raw.sqlite3_bind_blob(_statement, index + 1, value));

    /// <summary>Moves to the next row; false when there is none.</summary>
    public bool Step()
    {
        int result = raw.sqlite3_step(_statement);
        Check(result);
        return result == raw.SQLITE_ROW;
    }

    /// <summary>Runs the statement, readies it to run again, and returns the number of rows that it changed.</summary>
    public int Execute()
    {
        Step();
        Reset();
        return raw.sqlite3_changes(_database);
    }

    public void Reset() => Check(raw.sqlite3_reset(_statement));

    public long Int64(int column) => raw.sqlite3_column_int64(_statement, column);

    public int Int32(int column) => (int)Int64(column);

    public bool IsNull(int column) => raw.sqlite3_column_type(_statement, column) == raw.SQLITE_NULL;

    public double? Real(int column) => IsNull(column) ? null : raw.sqlite3_column_double(_statement, column);

    /// <summary>Valid until the next step.</summary>
    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(_statement, column);

    // Read as bytes, because text may hold a NUL.
    public string Text(int column) => System.Text.Encoding.UTF8.GetString(Bytes(column));

    public void Dispose() => _statement.Dispose();

    private void Check(int result) => SqliteException.ThrowExceptionForRC(result, _database);
}

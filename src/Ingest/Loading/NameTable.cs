using PortPlanner.Store;
using System.IO.Hashing;
using System.Text;
using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Loading;

/// <summary>Gives names their numbers. It lives no longer than one transaction, which may take new names back.</summary>
/// <param name="connection">The store.</param>
/// <param name="table">One with an id and a name.</param>
/// <param name="disguise">What to store in place of a name.</param>
internal sealed class NameTable(SqliteConnection connection, string table, Func<string, string>? disguise = null) : IDisposable
{
    private const int MostRemembered = 1_000_000;

    // Most names fit their own key, which spares a look-up the trip to another part of memory.
    private readonly Dictionary<ShortName, int> _shortIds = [];
    private readonly Dictionary<byte[], int>.AlternateLookup<ReadOnlySpan<byte>> _ids =
        new Dictionary<byte[], int>(new ByContent()).GetAlternateLookup<ReadOnlySpan<byte>>();

    private readonly Statement _find = new(connection, $"SELECT id FROM {table} WHERE name = ?");
    private readonly Statement _add = new(connection, $"INSERT INTO {table} (name) VALUES (?)");

    /// <summary>Told of each name that the store did not have.</summary>
    public Action<string>? OnNew { get; init; }

    public int IdOf(string name) => name == "" ? 0 : IdOf(Encoding.UTF8.GetBytes(name));

    public int IdOf(ReadOnlySpan<byte> name) => Remembered(name) ?? Learn(name);

    /// <summary>Null if the store has to be asked.</summary>
    public int? Remembered(ReadOnlySpan<byte> name) => name.IsEmpty ? 0
        : (name.Length <= ShortName.MostBytes ? _shortIds.TryGetValue(new(name), out int id) : _ids.TryGetValue(name, out id)) ? id
        : null;

    public void Dispose()
    {
        _find.Dispose();
        _add.Dispose();
    }

    private static int? Query(Statement statement, string name)
    {
        statement.Bind(0, name);
        int? id = statement.Step() ? statement.Int32(0) : null;
        statement.Reset();
        return id;
    }

    private int Learn(ReadOnlySpan<byte> bytes)
    {
        string name = bytes.Length <= Limits.NameLength
            ? Encodings.Decode(bytes)
            : throw new RefusedFileException(
                $"the name {LogLine.Quote(Encodings.Decode(bytes))} is longer than the limit of {Limits.NameLength} bytes");
        string stored = disguise?.Invoke(name) ?? name;
        if (Query(_find, stored) is not int id)
        {
            // RETURNING would make SQLite keep a journal for each statement.
            Query(_add, stored);
            id = (int)SQLitePCL.raw.sqlite3_last_insert_rowid(connection.Handle);
            OnNew?.Invoke(name);
        }

        if (id > Limits.Names && table != "terminals")
        {
            throw new RefusedFileException(
                $"with {LogLine.Quote(name)} the store would pass its limit of {Limits.Names} {table}; "
                    + "check that no column of ids was taken for them");
        }

        if (_ids.Dictionary.Count + _shortIds.Count == MostRemembered)
        {
            _ids.Dictionary.Clear();
            _shortIds.Clear();
        }

        return bytes.Length <= ShortName.MostBytes ? _shortIds[new(bytes)] = id : _ids[bytes] = id;
    }

    private sealed class ByContent : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
    {
        public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<byte> alternate) => (int)XxHash3.HashToUInt64(alternate);

        public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
    }
}

using Microsoft.Data.Sqlite;

namespace PortPlanner.Store;

/// <summary>Opens the SQLite store and brings its schema up to date.</summary>
internal static class Database
{
    // "PPLN", in the file's header, tells our databases from other programs'.
    private const int ApplicationId = 0x50504C4E;
    private const int LockWaitSeconds = 600;

    // 256 MiB. Below that, no commit stops to empty the write-ahead log.
    private const int MostLoggedPages = 16_384;

    /// <summary>Script n takes the schema from version n - 1 to version n. A released script never changes.</summary>
    public static IReadOnlyList<string> Migrations { get; } = LoadMigrations();

    public static SqliteConnection Open(string path) => Open(path, Migrations);

    /// <exception cref="StoreException">The file is not ours, or is from a later version. It is left untouched.</exception>
    public static SqliteConnection Open(string path, IReadOnlyList<string> migrations)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = LockWaitSeconds };
        var connection = new SqliteConnection(settings.ToString());
        try
        {
            connection.Open();

            // ADO.NET retries a busy statement by itself, but statements on the raw handle rely on SQLite to wait.
            SQLitePCL.raw.sqlite3_busy_timeout(connection.Handle, LockWaitSeconds * 1000);
            SQLitePCL.raw.sqlite3_wal_autocheckpoint(connection.Handle, MostLoggedPages);
            if (CheckedVersion(connection, path, migrations.Count) < migrations.Count)
            {
                Migrate(connection, path, migrations);
            }

            return connection;
        }
        catch (Exception error)
        {
            connection.Dispose();
            if (error is SqliteException)
            {
                throw new StoreException(path, $"cannot be opened as a PortPlanner database ({error.Message})");
            }

            throw;
        }
    }

    /// <summary>Moves what is committed from the write-ahead log into the file, beside whatever else is going on.</summary>
    public static void Checkpoint(string path)
    {
        using var connection = Open(path);
        Statement.Run(connection, "PRAGMA wal_checkpoint(PASSIVE)");
    }

    /// <summary>A store of its own that SQLite removes when it is closed, and keeps on disk only if it grows large.</summary>
    public static SqliteConnection OpenTemporary()
    {
        var connection = new SqliteConnection("Data Source=;Pooling=False");
        connection.Open();
        Migrate(connection, "", Migrations);
        return connection;
    }

    /// <exception cref="StoreException">There is no such file, or it cannot be opened.</exception>
    public static SqliteConnection OpenExisting(string path) => File.Exists(path)
        ? Open(path)
        : throw new StoreException(path, "no such database; read some logs first with portplanner run LOG");

    private static int CheckedVersion(SqliteConnection connection, string path, int newest)
    {
        // One statement, so that all three come from one moment even while another process creates the schema.
        var (owner, version, objects) = Statement.Query(
            connection,
            "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version",
            row => new Header(row.Int32(0), row.Int32(1), row.Int32(2)))[0];
        if (owner != ApplicationId && (owner, version, objects) != (0, 0, 0))
        {
            throw new StoreException(path, "is another program's database; name a new file with --db");
        }

        return version <= newest
            ? version
            : throw new StoreException(path, $"has format {version}, and this PortPlanner reads up to {newest}; upgrade it");
    }

    private static void Migrate(SqliteConnection connection, string path, IReadOnlyList<string> migrations)
    {
        // Most of a store is large blocks, which larger pages move in fewer calls. It has effect only on a new file.
        Statement.RunScript(connection, "PRAGMA page_size = 16384; PRAGMA journal_mode = WAL");
        using var transaction = connection.BeginTransaction();

        // Read again under the write lock: another process may have migrated in the meantime.
        foreach (string script in migrations.Skip(CheckedVersion(connection, path, migrations.Count)))
        {
            Statement.RunScript(connection, script);
        }

        Statement.RunScript(connection, $"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {migrations.Count}");
        transaction.Commit();
    }

    private static List<string> LoadMigrations()
    {
        List<string> scripts = [];
        while (typeof(Database).Assembly.GetManifestResourceStream($"{scripts.Count + 1:000}.sql") is { } stream)
        {
            using var reader = new StreamReader(stream);
            scripts.Add(reader.ReadToEnd());
        }

        return scripts;
    }

    private sealed record Header(int Owner, int Version, int Objects);
}

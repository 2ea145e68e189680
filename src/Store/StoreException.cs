using SQLitePCL;

namespace PortPlanner.Store;

/// <summary>The database cannot be used.</summary>
internal class StoreException(string path, string problem) : Exception($"{(path == "" ? "the temporary store" : path)}: {problem}")
{
    /// <summary>SQLite's failure as its likely cause. It reports a quota or a limit on file size as any other fault of writing.</summary>
    public static StoreException Of(string path, int code, string detail) => new(path, (code & 0xFF) switch
    {
        raw.SQLITE_FULL => "cannot be written, because its disk or the temporary folder is full. "
            + "What was stored before is whole: free some space and run again",
        raw.SQLITE_IOERR => "cannot be written or read; most likely its disk is full, or a quota or file size limit is reached. "
            + $"What was stored before is whole: free some space and run again ({detail})",
        raw.SQLITE_CORRUPT => $"is damaged; restore a backup, or start a new database with --db and read the logs again ({detail})",
        raw.SQLITE_READONLY or raw.SQLITE_PERM => $"cannot be written; check the permissions of the file and of its folder ({detail})",
        raw.SQLITE_BUSY => $"another program has kept it locked for ten minutes ({detail})",
        raw.SQLITE_NOTADB or raw.SQLITE_CANTOPEN => $"cannot be opened as a PortPlanner database ({detail})",
        _ => $"the database failed: {detail}",
    });
}

/// <summary>A switch's requests are not as they were written. They are derived from its events, so they can be made again.</summary>
internal sealed class DamagedRequestsException(string path, int switchId) : StoreException(path, "some of its requests are damaged")
{
    public int SwitchId => switchId;
}

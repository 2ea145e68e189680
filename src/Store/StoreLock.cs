namespace PortPlanner.Store;

/// <summary>A lock across processes on a file beside the store. The system releases it when its holder ends, however that is.</summary>
internal sealed class StoreLock
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly string _path;

    // Two names for one store must lead to one lock.
    private StoreLock(string database, string suffix) =>
        _path = ((File.Exists(database) ? File.ResolveLinkTarget(database, returnFinalTarget: true)?.FullName : null) ?? database) + suffix;

    public bool IsHeld
    {
        get
        {
            bool exists = File.Exists(_path);
            using var probe = exists ? TryOpen(FileMode.Open, FileAccess.Read, FileShare.Read) : null;
            return exists && probe is null;
        }
    }

    /// <summary>Held for a whole ingest or run.</summary>
    public static StoreLock Writer(string database) => new(database, ".lock");

    /// <summary>Held for as long as a worker lives.</summary>
    public static StoreLock Worker(string database) => new(database, ".worker");

    /// <param name="whileWaiting">Called with the time waited so far. It throws to give up.</param>
    public IDisposable Take(Action<TimeSpan> whileWaiting)
    {
        for (var waited = TimeSpan.Zero; ; waited += Pause)
        {
            if (TryOpen(FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None) is { } held)
            {
                return held;
            }

            whileWaiting(waited);
            Thread.Sleep(Pause);
        }
    }

    private FileStream? TryOpen(FileMode mode, FileAccess access, FileShare share)
    {
        try
        {
            return new(_path, mode, access, share, 0);
        }
        catch (IOException error) when (error.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
            : OperatingSystem.IsLinux() ? 11 : 35))
        {
            // A sharing violation, or EWOULDBLOCK from flock.
            return null;
        }
    }
}

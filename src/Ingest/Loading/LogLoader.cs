using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;
using PortPlanner.Store;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Loading;

/// <summary>Loads logs into the store, each whole or not at all.</summary>
internal sealed class LogLoader(SqliteConnection connection, StoreRules rules, IProgress<WorkDone>? progress = null)
{
    /// <summary>Opens a log that its writer may still have open, and may rename.</summary>
    public static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);

    public FileResult Load(string path, string name, ReadOptions options)
    {
        FileStream file;
        try
        {
            file = Open(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            bool isMissing = error is FileNotFoundException or DirectoryNotFoundException;
            return new(name) { Refusal = isMissing ? "no such file" : $"cannot be read: {error.Message}" };
        }

        using (file)
        {
            return Load(file, name, path, options);
        }
    }

    public FileResult Load(Stream stream, string name, string storedPath, ReadOptions options)
    {
        try
        {
            DateTime? modified = stream is FileStream { CanSeek: true } file ? File.GetLastWriteTimeUtc(file.SafeFileHandle) : null;
            using var text = new LogText(stream, options.Encoding);

            // Rotation leaves empty logs, so those are no fault.
            return text.IsBlank ? new(name) { LinesIgnored = text.HeadLines.Count } : Load(text, name, storedPath, modified, options);
        }
        catch (RefusedFileException error)
        {
            return new(name) { Refusal = error.Message };
        }
        catch (InvalidDataException)
        {
            return new(name) { Refusal = "its gzip data is damaged or cut short" };
        }
    }

    private FileResult Load(LogText text, string name, string path, DateTime? modified, ReadOptions options)
    {
        var register = new FileRegister(connection, text, options);
        if (register.Unchanged(modified) is { LinesUsed: > 0 } same)
        {
            return new(name) { Format = same.Format, LinesReadBefore = same.Lines };
        }

        var format = options.Format ?? LogFormats.Detect(text, options);
        using var transaction = connection.BeginTransaction();
        var log = new OpenLog(
            register.NewId(), path, text, format, options, rules, share => progress?.Report(new($"Reading {name}", share)));
        var reading = new FileReading(transaction, connection, log);
        var earlier = register.Earlier();
        register.Superseded(path, earlier).ForEach(old => reading.Supersede(old, isResumed: old == earlier));
        var result = reading.Read(name, earlier);
        register.Record(log.Id, path, modified, reading.UsedZone, result, reading.Counts, reading.Progress);
        transaction.Commit();
        return result;
    }
}

using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Loading;

/// <summary>Loads logs into the store, each whole or not at all.</summary>
internal sealed class LogLoader(SqliteConnection connection, IProgress<WorkDone>? progress = null)
{
    // Writing takes about twice as long as reading.
    private const double ReadingShare = 1.0 / 3;

    public FileResult Load(string path, string name, ReadOptions options)
    {
        try
        {
            // The log's writer may still have it open.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
            return Load(file, name, path, options);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return new(name) { Refusal = "no such file" };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new(name) { Refusal = $"cannot be read: {error.Message}" };
        }
    }

    public FileResult Load(Stream stream, string name, ReadOptions options) => Load(stream, name, name, options);

    private FileResult Load(Stream stream, string name, string storedPath, ReadOptions options)
    {
        try
        {
            using var text = new LogText(stream);
            if (text.IsBlank)
            {
                // Rotation leaves empty logs, so this is no fault.
                return new(name) { LinesIgnored = text.Lines().LongCount() };
            }

            var format = options.Format ?? LogFormats.Detect(text, options);
            using var transaction = connection.BeginTransaction();
            using var sink = new StoreSink(connection, storedPath, format, options)
            {
                OnProgress = written => progress?.Report(new($"Reading {name}", ShareDone(stream, written))),
            };
            format.Read(text, sink);
            var result = sink.Finish(name);
            FileRegister.Record(connection, storedPath, text.Head, options, sink.Clock.WasUsed, result);
            transaction.Commit();
            return result;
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

    private static double? ShareDone(Stream stream, double shareWritten) => stream.CanSeek
        ? (double)stream.Position / Math.Max(1, stream.Length) * (ReadingShare + ((1 - ReadingShare) * shareWritten))
        : null;
}

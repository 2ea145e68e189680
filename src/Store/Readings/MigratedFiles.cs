using PortPlanner.Store.Events;
using PortPlanner.Store.Traces;

namespace PortPlanner.Store.Readings;

/// <summary>A file as format 1 recorded it. Its events are somewhere in the one reading that holds all that format 1 stored.</summary>
internal sealed record MigratedFile(long Id, string Path, string Format, LineCounts Lines, ContentHash Head, long Bytes, string EndHash)
{
    /// <summary>Null if it must be read again even if it has not changed.</summary>
    public long? ModifiedTicks { get; init; }

    /// <summary>All that it was read with, the switch apart.</summary>
    public required string Options { get; init; }

    public required string Switch { get; init; }

    /// <summary>The flags that changed what its lines mean; null once a <c>forget</c> may have removed its events.</summary>
    public string? ReadAs { get; init; }

    /// <summary>Whether it has a reading of its own by now.</summary>
    public bool IsReadAgain { get; init; }

    /// <summary>JSON, with the events of an unfinished last line.</summary>
    public required string Progress { get; init; }
}

/// <summary>What a store that began in format 1 knows of the files that it read then.</summary>
internal sealed class MigratedFiles(Database store)
{
    /// <summary>Null if the store began in a later format, or that reading has been forgotten.</summary>
    public long? ReadingId { get; } = store.Number("SELECT id FROM readings WHERE path IS NULL");

    /// <summary>Those that start as a file does, and those that were too short to tell. The longest come first.</summary>
    public List<MigratedFile> ThatMayStart(ContentHash head) => Where("head_hash = @Hash OR head_bytes < @Bytes", head);

    public List<MigratedFile> All() => Where("TRUE", null);

    public List<MigratedFile> AtPath(string path) => Where("path = @path", new { path });

    /// <summary>Takes back what came from a file's unfinished last line, now that the line can be read whole.</summary>
    public void RemoveTail(MigratedFile file, IEnumerable<StoredEvent> events)
    {
        long readingId = ReadingId ?? 0;
        using var writer = new EventWriter(store, readingId);
        writer.Remove(events);
        writer.Finish();
        TraceRows.RemoveTail(store, readingId, file.Id);
        store.Run("DELETE FROM rejections WHERE reading_id = @readingId AND tail_of = @Id", new { readingId, file.Id });
    }

    /// <summary>A reading of its own now stands for a file. Its events stay, and equal ones count once.</summary>
    /// <param name="file">The file.</param>
    /// <param name="firstUs">Its first event. Rejected lines from before that are of an earlier log at the same path.</param>
    public void MarkReadAgain(MigratedFile file, long? firstUs)
    {
        store.Run(
            "DELETE FROM rejections WHERE reading_id = @ReadingId AND file = @Path AND (near_us IS NULL OR near_us >= @firstUs)",
            new { ReadingId, file.Path, firstUs });
        store.Run("UPDATE migrated_files SET is_read_again = 1 WHERE id = @Id", new { file.Id });
    }

    /// <summary>Some of their events have been forgotten, and there is no telling whose.</summary>
    public void AllowReadingAgain() => store.Run("UPDATE migrated_files SET modified_ticks = NULL, is_forgotten = 1");

    private List<MigratedFile> Where(string condition, object? values) => ReadingId is null ? [] : store.Query(
        $"""
        SELECT id, path, format, lines_used, lines_ignored, lines_rejected, head_bytes, head_hash, bytes, end_hash,
            modified_ticks, options, switch_option, iif(is_forgotten, NULL, read_as), progress, is_read_again
        FROM migrated_files WHERE {condition} ORDER BY bytes DESC
        """,
        values,
        row => new MigratedFile(
            row.Int64(0), row.Text(1), row.Text(2), new(row.Int64(3), row.Int64(4), row.Int64(5)), new(row.Int64(6), row.Text(7)),
            row.Int64(8), row.Text(9))
        {
            ModifiedTicks = row.Int64OrNull(10),
            Options = row.Text(11),
            Switch = row.Text(12),
            ReadAs = row.TextOrNull(13),
            Progress = row.Text(14),
            IsReadAgain = row.Flag(15),
        });
}

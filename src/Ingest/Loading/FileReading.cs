using Dapper;
using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;
using PortPlanner.Store.Events;
using PortPlanner.Store.Traces;

namespace PortPlanner.Ingest.Loading;

/// <summary>Reads what is new in one file.</summary>
/// <remarks>
/// A last record with no end may be whole, in a file saved that way, or half written. It is read in a pass of its own,
/// and whatever it added is taken back when the file turns up longer.
/// </remarks>
internal sealed class FileReading(SqliteTransaction transaction, SqliteConnection connection, OpenLog log)
{
    private const int MostPoints = 48;

    private readonly List<Rejection> _firstRejections = [];
    private readonly List<string> _warnings = log.Text.MayBeGarbled
        ? ["it is not Unicode, and was read as Windows-1252; if its names are garbled, give its code page with --encoding"]
        : [];

    private bool _hadNewEvents;

    public bool UsedZone { get; private set; }

    /// <summary>Of the whole file, its last record included.</summary>
    public LineCounts Counts { get; private set; }

    public FileProgress Progress { get; private set; } = FileProgress.None;

    /// <summary>Takes back what an earlier reading took from an unfinished record.</summary>
    public void Supersede(KnownFile old, bool isResumed)
    {
        using EventBlocks blocks = new(connection);
        using TraceWriter traces = new(connection, null, _ => 0);
        Array.ForEach(old.Progress.TailEvents, blocks.Remove);
        traces.RemoveTailOf(old.Id);
        blocks.Finish(log.Format.Name);
        traces.Finish();
        connection.Execute(
            "DELETE FROM rejected_lines WHERE tail_of = @Id AND line >= @from; DELETE FROM files WHERE id = @Id",
            new { old.Id, from = isResumed ? old.Progress.Points.LastOrDefault()?.Line ?? 0 : 0 });
    }

    /// <param name="name">What to call the file.</param>
    /// <param name="earlier">The reading that it has grown from.</param>
    public FileResult Read(string name, KnownFile? earlier)
    {
        var before = Progress = earlier?.Progress ?? FileProgress.None;
        long complete = Math.Max(before.CompleteBytes, CompleteBytes());
        Progress = (complete > before.CompleteBytes ? Pass(complete, isTail: false) : null) ?? before with { TailEvents = [] };
        Counts = Progress.Counts;

        // A writer that ended its lines until now is in the middle of one.
        bool waits = complete < log.Text.Length, isBeingWritten = earlier?.Bytes == before.CompleteBytes,
            isSecondLook = earlier?.Bytes == log.Text.Length;
        if (waits && !isBeingWritten && Pass(log.Text.Length, isTail: true, trustsIt: isSecondLook) is { } tail)
        {
            (Progress, Counts, waits) = (Progress with { TailEvents = tail.TailEvents }, tail.Counts, false);
        }

        return new(name)
        {
            Format = log.Format.Name,
            Refusal = Counts is { Used: 0, Rejected: > 0 } && _firstRejections is [var first, ..]
                ? $"no line could be read as {log.Format.Name}; line {first.Line}: {first.Reason}"
                : null,
            LinesUsed = Counts.Used - before.Counts.Used,
            LinesIgnored = Counts.Ignored - before.Counts.Ignored,
            LinesRejected = Math.Max(0, Counts.Rejected - before.Counts.Rejected),
            LinesReadBefore = before.Counts.Used + before.Counts.Ignored + before.Counts.Rejected,
            LastLineWaits = waits,
            HadNewEvents = _hadNewEvents,
            FirstRejections = [.. _firstRejections.Take(3)],
            Warnings = [.. _warnings.Distinct()],
        };
    }

    private long CompleteBytes()
    {
        var end = log.Format.RecordEndOf(log.Text);
        if (!log.Text.IsPlain || end == RecordEnd.Syntax)
        {
            return log.Text.Length;
        }

        // A longer record than this is not one that a logger is in the middle of.
        ReadOnlySpan<byte> last = log.Text.BytesBefore(log.Text.Length, 256 << 10);
        int after = 1 + (end == RecordEnd.Line ? last.LastIndexOfAny((byte)'\n', (byte)'\r') : BlankLineEnd(last));

        return after == 0 || last[after..].IndexOfAnyExcept((byte)0) < 0 ? log.Text.Length : log.Text.Length - last.Length + after;
    }

    private static int BlankLineEnd(ReadOnlySpan<byte> text) =>
        Math.Max(text.LastIndexOf("\n\n"u8) is >= 0 and int bare ? bare + 1 : -1,
            text.LastIndexOf("\n\r\n"u8) is >= 0 and int windows ? windows + 2 : -1);

    /// <summary>Reads on from <see cref="Progress"/> to an offset. Null if it was a last line that looks cut short.</summary>
    private FileProgress? Pass(long end, bool isTail, bool trustsIt = true)
    {
        for (var points = Progress.Points; ;)
        {
            var from = points.LastOrDefault() ?? ResumePoint.Start;
            (log.Text.Start, log.Text.End) = (new(from.Line, from.Offset), end);
            transaction.Save("pass");
            using var sink = new StoreSink(connection, log, from, Progress.Counts, isTail);
            sink.Read();
            if (sink.EarliestNewUs <= from.NewestUs && from.Offset > 0)
            {
                // A new line may equal one before the point, and the two are then two events. So both must be read.
                transaction.Rollback("pass");
                points = Array.FindAll(points, point => point.NewestUs < sink.EarliestNewUs);
                continue;
            }

            if (sink.LooksCutShort && !trustsIt)
            {
                transaction.Rollback("pass");
                return null;
            }

            _hadNewEvents |= sink.Finish();
            transaction.Release("pass");
            UsedZone |= sink.Clock.WasUsed;
            _firstRejections.AddRange(sink.FirstRejections);
            _warnings.AddRange(sink.Warnings);
            return new(end, sink.Counts, Thinned([.. points, .. sink.Points]), sink.TailEvents);
        }
    }

    /// <summary>Keeps points that are ever further apart towards the start, since a late line is seldom very late.</summary>
    private static ResumePoint[] Thinned(List<ResumePoint> points) =>
        [.. Enumerable.Reverse(points).DistinctBy(point => (int)(2 * Math.Log2(1 + points[^1].Offset - point.Offset)))
            .Take(MostPoints).Reverse()];
}

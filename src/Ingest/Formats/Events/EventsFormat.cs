using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats.Events;

/// <summary>A switch's own reports, one event a line, as a delimited table or as JSON Lines.</summary>
internal sealed class EventsFormat : LogFormat
{
    public override string Name => "events";

    public override IEnumerable<string> ColumnRoles => EventColumns.Roles;

    public override bool Recognises(IReadOnlyList<string> headLines, ReadOptions options) =>
        Headers(headLines, options) is { } headers && Missing(headers, options).Count == 0;

    public override string? NearMiss(IReadOnlyList<string> headLines, ReadOptions options) =>
        Headers(headLines, options) is { Count: > 1 } headers && Missing(headers, options) is [string first, ..] missing
            ? $"an events table needs a column for {string.Join(", ", missing)}, but the headers are "
                + $"{string.Join(", ", headers.Take(20).Select(LogLine.Quote))}; name one with --column {first}=HEADER"
            : null;

    public override void Read(LogText text, ILogSink sink)
    {
        if (!Recognises(text.HeadLines, sink.Options))
        {
            throw new RefusedFileException(NearMiss(text.HeadLines, sink.Options) ?? "an events table needs a header row");
        }

        if (EventsJsonLines.PropertyNames(text.HeadLines) is null && TableHeader.Find(text.HeadLines, sink.Options) is { } header)
        {
            EventsTable.Read(text, header, sink);
        }
        else
        {
            EventsJsonLines.Read(text, sink);
        }
    }

    private static IReadOnlyList<string>? Headers(IReadOnlyList<string> headLines, ReadOptions options) =>
        EventsJsonLines.PropertyNames(headLines) ?? TableHeader.Find(headLines, options)?.Names;

    private static List<string> Missing(IReadOnlyList<string> headers, ReadOptions options) =>
        EventColumns.Missing(EventColumns.Locate(headers, options), options);
}

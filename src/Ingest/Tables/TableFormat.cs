using System.Text.RegularExpressions;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Tables;

/// <summary>A format whose files are tables. This class deals with how tables get saved, and a subclass with what a row means.</summary>
internal abstract partial class TableFormat : LogFormat
{
    public override TableLayout? LayoutOf(LogText text, ReadOptions options) => TableLayout.Find(text, Roles, options);

    public override bool Recognises(LogText text, ReadOptions options) => LayoutOf(text, options) is { Missing: [] };

    public override string? NearMiss(LogText text, ReadOptions options) =>
        LayoutOf(text, options) is { Headers.Count: > 1, Missing: [_, ..] missing } layout
        ? $"as {Name}, it needs a column for {string.Join(", ", missing)}, but the headers "
            + $"are {string.Join(", ", layout.Headers.Take(30).Select(LogLine.Quote))}; "
            + $"name {(missing.Count == 1 ? "it" : "them")} with {string.Join(' ', missing.Select(role => $"--column {role}=HEADER"))}"
        : null;

    public override void Read(LogText text, ILogSink sink)
    {
        if (LayoutOf(text, sink.Options) is not { Missing: [] } layout)
        {
            throw new RefusedFileException(NearMiss(text, sink.Options) ?? $"as {Name}, it needs a header row");
        }

        var style = new TableStyle(text, layout);
        var submit = RowReader(sink, layout);
        if (ReadRows(style.Open(text.Open(), text.Start.Number), 0, stopsAtOpenQuote: layout.Separator is not null) is long line)
        {
            // The quote is either a stray one or a cell with several lines. Only the rest of the file shows which.
            bool spansLines = style.QuotesSpanLines();
            ReadRows(style.Open(text.Open(), text.Start.Number, spansLines), line, stopsAtOpenQuote: false);
        }

        long? ReadRows(TableRows opened, long fromLine, bool stopsAtOpenQuote)
        {
            using var rows = opened;
            var cells = new Cells(rows, layout, style, sink.Clock);
            for (bool isFirstLayout = fromLine == 0; rows.Next();)
            {
                if (stopsAtOpenQuote && rows.Fault is not null)
                {
                    return rows.Line;
                }

                if (rows.Line >= fromLine)
                {
                    isFirstLayout &= !ReadRow(rows, cells, sink, submit, isFirstLayout);
                    layout = cells.Layout;
                }
            }

            return null;
        }
    }

    /// <summary>Makes the function that gives a row to the sink, or sets its problem.</summary>
    protected abstract Action<Cells> RowReader(ILogSink sink, TableLayout layout);

    /// <summary>True if the row was a header with another layout.</summary>
    private static bool ReadRow(TableRows rows, Cells cells, ILogSink sink, Action<Cells> submit, bool canResume)
    {
        if (canResume)
        {
            sink.CanResumeAt(rows.Line, rows.Offset);
        }

        for (int more = 0; more < rows.MoreLines; more++)
        {
            sink.Ignore();
        }

        var layout = cells.Layout = rows.Headers?.Count > cells.Layout.Headers.Count ? cells.Layout.With(rows.Headers) : cells.Layout;
        if (rows.Line <= layout.HeaderLine || (rows.Fault is null && rows.IsBlank))
        {
            sink.Ignore();
            return false;
        }

        cells.IsLongHold = false;
        cells.Problem = rows.Fault ?? (layout.IsRagged || rows.IsBlankFrom(layout.Headers.Count)
            ? null
            : $"the line has {rows.Count} fields, but the header has {layout.Headers.Count}");
        if (cells.Problem is null)
        {
            submit(cells);
        }

        if (cells.Problem is not string problem)
        {
            return false;
        }

        // Files joined end to end repeat the header, perhaps with the columns in another order.
        string line = Encodings.Decode(rows.Raw).TrimStart('\uFEFF');
        var again =
            layout.Separator is char separator && MayBeHeader(rows, layout) ? layout.With(TableLayout.Split(line, separator)) : null;
        if (again is not { Missing: [] } && !TotalOrNote().IsMatch(line))
        {
            sink.Reject(new(rows.Line, line), problem, cells.IsLongHold);
            return false;
        }

        sink.Ignore();
        cells.Layout = again is { Missing: [] } && layout.HeaderLine > 0 ? again : layout;
        return !cells.Layout.Columns.SequenceEqual(layout.Columns);
    }

    /// <summary>Finding a line's roles is slow, and a header has no more numbers and dates in it than the first had.</summary>
    private static bool MayBeHeader(TableRows rows, TableLayout layout)
    {
        int more = 0;
        for (int index = 0; index < Math.Max(rows.Count, layout.Headers.Count); index++)
        {
            more += rows.Field(index) is [>= (byte)'0' and <= (byte)'9', ..] ? 1 : 0;
            more -= index < layout.Headers.Count && layout.Headers[index] is [>= '0' and <= '9', ..] ? 1 : 0;
        }

        return more <= 0;
    }

    [GeneratedRegex(
        """^[\s,;|"]*(#|sep=|(grand |sub-?)?(totals?|totale|totaal|sum|summe|gesamt|average|count)\b"""
        + @"|\(?[0-9]+ (rows?|records?)\b|[-=+|, ]{3,}$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex TotalOrNote();
}

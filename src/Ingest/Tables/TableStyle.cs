using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Tables;

/// <summary>
/// What only a table's other rows can tell about a cell: the order of its dates, its decimal mark, and whether quoted
/// fields span lines. Each is looked for when a cell first needs it, through the whole file if need be.
/// </summary>
internal sealed class TableStyle(LogText text, TableLayout layout)
{
    // One wild row must not decide the matter.
    private const int EnoughVotes = 200;

    private const int RowsSampled = 10;

    private (DateOrder? Order, bool IsKnown) _dates = (layout.Options.DateOrder, layout.Options.DateOrder is not null);
    private (DecimalMark? Mark, bool IsKnown) _numbers = (layout.Options.DecimalMark, layout.Options.DecimalMark is not null);

    /// <summary>Null if no date in the file settles it.</summary>
    public DateOrder? DateOrder => (_dates = _dates.IsKnown ? _dates : (FindDateOrder(), true)).Order;

    /// <summary>Null if no number in the file settles it.</summary>
    public DecimalMark? DecimalMark => (_numbers = _numbers.IsKnown ? _numbers : (FindDecimalMark(), true)).Mark;

    public TableRows Open(Stream bytes, long firstLine, bool spansLines = false) => layout.Separator is char separator
        ? new CsvRows(bytes, firstLine, separator, spansLines)
        : new JsonRows(bytes, firstLine, layout.Headers);

    /// <summary>The cells of the first few rows under the header.</summary>
    public List<string[]> FirstRows()
    {
        List<string[]> first = [];
        using var rows = Open(new MemoryStream(text.Head), 1);
        while (first.Count < RowsSampled && rows.Next())
        {
            if (rows.Line > layout.HeaderLine && !rows.IsBlank)
            {
                first.Add([.. Enumerable.Range(0, rows.Count).Select(index => Encodings.Decode(rows.Field(index)))]);
            }
        }

        return first;
    }

    /// <summary>Whether taking line ends in quotes as text gives only well-formed rows of the header's width.</summary>
    public bool QuotesSpanLines()
    {
        using var rows = Open(text.Open(), text.Start.Number, spansLines: true);
        try
        {
            while (rows.Next())
            {
                if (rows.MoreLines > 0
                    && (rows.Fault is not null
                        || (rows.Line > layout.HeaderLine && rows.Count != layout.Headers.Count && !layout.IsRagged)))
                {
                    return false;
                }
            }

            return true;
        }
        catch (RefusedFileException)
        {
            return false;
        }
    }

    private IEnumerable<string> Cells(Func<Role, bool> isWanted)
    {
        int[] columns = [.. layout.Columns.Where((_, role) => isWanted(layout.Roles[role]))
            .SelectMany(column => new[] { column.Index, column.DateIndex })];
        using var rows = Open(text.OpenWhole(), 1);
        while (rows.Next())
        {
            foreach (int column in rows.Line > layout.HeaderLine ? columns : [])
            {
                yield return Encodings.Decode(rows.Field(column));
            }
        }
    }

    private DateOrder? FindDateOrder()
    {
        var votes = Cells(role => role.Kind == RoleKind.Time).Select(cell => (Cell: cell, Orders: DateText.Possible(cell)))
            .Where(each => each.Orders.Length == 1).Take(EnoughVotes).GroupBy(each => each.Orders[0], each => each.Cell)
            .OrderByDescending(vote => vote.Count()).ToList();
        return votes is [var most, var next, ..] && next.Count() * 10 > most.Count()
            ? throw new RefusedFileException(
                $"its dates are in two orders, as in {LogLine.Quote(most.First())} and {LogLine.Quote(next.First())}; say which is right "
                    + "with --date-order")
            : votes.FirstOrDefault()?.Key;
    }

    private DecimalMark? FindDecimalMark() =>
        Cells(role => role.Kind == RoleKind.Duration).Select(NumberText.MarkShownBy).FirstOrDefault(mark => mark is not null);
}

using Dapper;
using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Pairing;
using PortPlanner.Store;
using PortPlanner.Ingest.Tables;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Loading;

internal sealed record InspectedClass(string Switch, string Class, long Requests);

internal sealed record InspectedRequest(
    DateTimeOffset Arrived, string Switch, string Class, string? Terminal, string Outcome, double? WaitSeconds, double? HoldSeconds,
    int Units);

/// <summary>A visit, or a span, which has no wait.</summary>
internal sealed record InspectedVisit(DateTimeOffset Arrived, string Message, string Station, double? WaitSeconds, double? ServiceSeconds);

internal sealed record InspectedRejection(long Line, string Reason, string Text);

/// <summary>How a file is understood. It is read just as an ingest reads it, but into a store that is thrown away.</summary>
internal sealed record Inspection(FileResult File)
{
    private const int FirstRows = 5, MostListed = 20;

    public string? Encoding { get; init; }

    public string? Separator { get; init; }

    /// <summary>For each role that a column plays, its header.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public IReadOnlyList<string> UnusedColumns { get; init; } = [];

    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? To { get; init; }

    /// <summary>The largest first.</summary>
    public IReadOnlyList<InspectedClass> Classes { get; init; } = [];

    public IReadOnlyList<InspectedRequest> FirstRequests { get; init; } = [];

    public IReadOnlyList<InspectedVisit> FirstVisits { get; init; } = [];

    public IReadOnlyList<InspectedRejection> RejectedLines { get; init; } = [];

    /// <param name="file">One that can seek.</param>
    /// <param name="name">What to call it.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="retryGap">A terminal's refusals this close together are one request.</param>
    /// <param name="progress">Told how far the reading is.</param>
    public static Inspection Of(Stream file, string name, ReadOptions options, TimeSpan retryGap, IProgress<WorkDone> progress)
    {
        using var store = Database.OpenTemporary();
        var result = new LogLoader(store, StoreRules.For(store, null), progress).Load(file, name, name, options);
        RequestTable.Update(store, retryGap, progress);
        return Described(new(result), file, options).WithContent(store, options);
    }

    private static Inspection Described(Inspection inspection, Stream file, ReadOptions options)
    {
        try
        {
            using var text = new LogText(file, options.Encoding);
            var layout = LogFormats.Find(inspection.File.Format ?? "")?.LayoutOf(text, options);
            return layout is not { Missing: [] } ? inspection with { Encoding = text.Description } : inspection with
            {
                Encoding = text.Description,
                Separator = layout.Separator?.ToString(),
                Columns = layout.Roles.Zip(layout.Columns).Where(each => each.Second.Index >= 0)
                    .ToDictionary(each => each.First.Name, each => Header(layout, each.Second)),
                UnusedColumns = [.. layout.Headers
                    .Where((_, index) => !layout.Columns.Any(column => column.Index == index || column.DateIndex == index))],
            };
        }
        catch (Exception error) when (error is RefusedFileException or InvalidDataException)
        {
            // The reading met the same fault, and has said so.
            return inspection;
        }
    }

    private static string Header(TableLayout layout, Column column) =>
        (column.DateIndex >= 0 ? layout.Headers[column.DateIndex] + "+" : "") + layout.Headers[column.Index];

    private Inspection WithContent(SqliteConnection store, ReadOptions options)
    {
        DateTimeOffset Local(string utc) => options.TimeZone.At(DateTimeOffset.Parse(utc, null).ToMicros());
        var (fromUs, toUs) = store.QuerySingle<(long?, long?)>("SELECT min(first_us), max(last_end_us) FROM activity");
        return this with
        {
            From = fromUs is long firstUs ? options.TimeZone.At(firstUs) : null,
            To = toUs is long lastUs ? options.TimeZone.At(lastUs) : null,
            Classes = Statement.Query(
                store, "SELECT switch, class, count(*) FROM requests GROUP BY 1, 2 ORDER BY 3 DESC, 1, 2",
                row => new InspectedClass(row.Text(0), row.Text(1), row.Int64(2))),
            FirstRequests = Statement.Query(
                store,
                "SELECT arrived, switch, class, terminal, outcome, wait_seconds, hold_seconds, units FROM requests ORDER BY 1, 3 LIMIT ?",
                row => new InspectedRequest(
                    Local(row.Text(0)), row.Text(1), row.Text(2), row.IsNull(3) ? null : row.Text(3), row.Text(4), row.Real(5), row.Real(6),
                    row.Int32(7)),
                FirstRows),
            FirstVisits = Statement.Query(
                store,
                """
                SELECT arrived, message, station, wait_seconds, service_seconds FROM visits
                UNION ALL SELECT started, trace, service, NULL, duration_seconds FROM spans ORDER BY 1 LIMIT ?
                """,
                row => new InspectedVisit(Local(row.Text(0)), row.Text(1), row.Text(2), row.Real(3), row.Real(4)),
                FirstRows),
            RejectedLines = Statement.Query(
                store, "SELECT line, reason, substr(text, 1, 200) FROM rejected_lines ORDER BY line LIMIT ?",
                row => new InspectedRejection(row.Int64(0), row.Text(1), row.Text(2)),
                MostListed),
        };
    }
}

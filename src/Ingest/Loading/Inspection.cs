using NodaTime;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Pairing;
using PortPlanner.Ingest.Tables;
using PortPlanner.Ingest.Text;
using PortPlanner.Store;

namespace PortPlanner.Ingest.Loading;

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
    public IReadOnlyList<SampledClass> Classes { get; init; } = [];

    public IReadOnlyList<SampledRequest> FirstRequests { get; init; } = [];

    public IReadOnlyList<SampledVisit> FirstVisits { get; init; } = [];

    public IReadOnlyList<SampledRejection> RejectedLines { get; init; } = [];

    /// <param name="file">One that can seek.</param>
    /// <param name="name">What to call it.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="retryGap">A terminal's refusals this close together are one request.</param>
    /// <param name="progress">Told how far the reading is.</param>
    public static Inspection Of(Stream file, string name, ReadOptions options, TimeSpan retryGap, IProgress<WorkDone> progress)
    {
        using var store = Database.OpenTemporary();
        var result = new LogLoader(store, key: null, TimeProvider.System, progress).Load(file, new(name, name, options));
        PairingJob.Run(store, retryGap, progress);
        return Described(new(result), file, options).WithContent(new(store), options.TimeZone);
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
                UnusedColumns = [.. layout.UnusedColumns.Select(index => layout.Headers[index])],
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

    private Inspection WithContent(StoreSample store, DateTimeZone zone) => this with
    {
        From = store.FirstUs is long firstUs ? zone.At(firstUs) : null,
        To = store.LastUs is long lastUs ? zone.At(lastUs) : null,
        Classes = store.Classes(),
        FirstRequests = store.FirstRequests(FirstRows).ConvertAll(each => each with { Arrived = zone.At(each.Arrived.ToMicros()) }),
        FirstVisits = store.FirstVisits(FirstRows).ConvertAll(each => each with { Arrived = zone.At(each.Arrived.ToMicros()) }),
        RejectedLines = store.FirstRejections(MostListed),
    };
}

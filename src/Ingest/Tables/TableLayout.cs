using CsvHelper;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Tables;

/// <summary>How a table is laid out, and which of its columns play a format's roles.</summary>
/// <param name="HeaderLine">0 if it has none.</param>
/// <param name="Separator">Null for JSON Lines.</param>
/// <param name="Headers">The names of its columns.</param>
/// <param name="Roles">The format's.</param>
/// <param name="Options">They can name columns.</param>
internal sealed record TableLayout(
    long HeaderLine, char? Separator, IReadOnlyList<string> Headers, IReadOnlyList<Role> Roles, ReadOptions Options)
{
    public const string Separators = ",;\t|";

    // Exports put a title, or Excel's "sep=" line, above the header.
    private const int LinesSearched = 30;

    public Column[] Columns { get; } = Column.Locate(Roles, Headers, Options);

    /// <summary>Whether rows may have more fields than there are headers.</summary>
    public bool IsRagged { get; init; }

    public int NeededRolesFound => Found.Select(role => role.Need).OfType<string>().Distinct().Count();

    /// <summary>The needs that no column meets, and the roles that the operator gave to a header that is not there.</summary>
    public List<string> Missing =>
    [
        .. Roles.Select(role => role.Need).OfType<string>().Except(Found.Select(role => role.Need)).OfType<string>()
            .Union(Roles.Except(Found).Select(role => role.Name).Where(name => Options.Columns.GetValueOrDefault(name, "") != "")),
    ];

    /// <summary>The columns that play no role.</summary>
    public IEnumerable<int> UnusedColumns =>
        Enumerable.Range(0, Headers.Count).Where(index => !Columns.Any(column => column.Index == index || column.DateIndex == index));

    private IEnumerable<Role> Found => Roles.Where((_, index) => Columns[index].Index >= 0);

    /// <summary>The line and separator that name the most roles; null if the text is no table.</summary>
    public static TableLayout? Find(LogText text, IReadOnlyList<Role> roles, ReadOptions options)
    {
        if (JsonRows.PropertyNames(text.HeadLines) is { } names)
        {
            return new(0, null, names, roles, options);
        }

        TableLayout? best = null;
        foreach (var (index, line) in text.HeadLines.Take(LinesSearched).Index())
        {
            foreach (char separator in Separators.Where(line.Contains))
            {
                var layout = new TableLayout(index + 1, separator, Split(line, separator), roles, options);
                best = best is null || layout.Rank.CompareTo(best.Rank) > 0 ? layout : best;
            }

            if (best is { Missing: [] })
            {
                break;
            }
        }

        return best;
    }

    public static string[] Split(string line, char separator)
    {
        using var csv = CsvReader.FromText(line, CsvRows.Options(separator, spansLines: false));
        return csv.Read() ? [.. Enumerable.Range(0, csv.FieldCount).Select(csv.GetString)] : [];
    }

    private (int, int) Rank => (Found.Count(), Headers.Count(header => header != "" && !char.IsAsciiDigit(header[0])));

    public bool Has(int role) => Columns[role].Index >= 0;

    public TableLayout With(IEnumerable<string> headers) =>
        new(HeaderLine, Separator, [.. headers], Roles, Options) { IsRagged = IsRagged };
}

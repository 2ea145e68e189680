using CsvHelper;

namespace PortPlanner.Ingest.Formats.Events;

/// <summary>The header row of a delimited table.</summary>
internal sealed record TableHeader(long LineNumber, char Separator, IReadOnlyList<string> Names)
{
    // Exports put a title, or Excel's "sep=" line, above the header.
    private const int LinesSearched = 20;

    /// <summary>The line and separator that name the most roles.</summary>
    public static TableHeader? Find(IReadOnlyList<string> headLines, ReadOptions options) =>
        headLines.Take(LinesSearched)
            .SelectMany((line, index) => ",;\t|".Where(line.Contains).Select(separator => Split(index + 1, line, separator)))
            .MaxBy(header => (EventColumns.Locate(header.Names, options).Count(column => column >= 0), -header.LineNumber));

    /// <summary>One line is one record, so that a stray quote costs one line and not the rest of the file.</summary>
    public static CsvReaderOptions ReaderOptions(char separator) => new()
    {
        Separator = separator,
        HasHeader = false,
        DetectSeparatorHint = false,
        AllowLineBreaksInQuotes = false,
        SkipEmptyLines = false,
        TrimWhitespace = true,
    };

    private static TableHeader Split(long lineNumber, string line, char separator)
    {
        using var csv = CsvReader.FromText(line, ReaderOptions(separator));
        return new(lineNumber, separator, csv.Read() ? [.. Enumerable.Range(0, csv.FieldCount).Select(csv.GetString)] : []);
    }
}

namespace PortPlanner.Reports;

/// <summary>A table of finished text, which the terminal, report.txt and report.html each lay out in their own way.</summary>
internal sealed record Grid(IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    /// <summary>How many of the first columns hold words, and so are aligned left.</summary>
    public int TextColumns { get; init; } = 1;

    /// <summary>One row an item, without the columns of figures that would be empty.</summary>
    public static Grid Of<T>(IEnumerable<T> items, int textColumns, params (string Header, Func<T, string> Cell)[] columns)
    {
        var rows = items.Select(item => Array.ConvertAll(columns, column => column.Cell(item))).ToList();
        int[] shown = [.. Enumerable.Range(0, columns.Length).Where(index => index < textColumns || rows.Exists(row => row[index] != ""))];
        string[] Shown(string[] row) => Array.ConvertAll(shown, index => row[index]);
        return new(Shown(Array.ConvertAll(columns, column => column.Header)), rows.ConvertAll(Shown)) { TextColumns = textColumns };
    }
}

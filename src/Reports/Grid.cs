namespace PortPlanner.Reports;

/// <summary>A table of finished text, which the terminal, report.txt and report.html each lay out in their own way.</summary>
internal sealed record Grid(IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    /// <summary>How many of the first columns hold words, and so are aligned left.</summary>
    public int TextColumns { get; init; } = 1;
}

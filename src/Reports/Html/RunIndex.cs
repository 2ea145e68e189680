namespace PortPlanner.Reports.Html;

/// <summary>index.html: the past runs, each with a link to its report.</summary>
internal static class RunIndex
{
    private static readonly Template Page = new("index.liquid");

    /// <param name="runs">One row a run.</param>
    /// <param name="folders">For each row, the name of its folder; null if it has none.</param>
    public static string Render(Grid runs, IEnumerable<string?> folders) => Page.Render(new
    {
        Title = "Past runs",
        runs.Headers,
        Rows = runs.Rows.Zip(folders, (cells, folder) => new
        {
            Cells = cells,
            Link = folder is null ? null : $"{ReportFolder.Runs}/{Uri.EscapeDataString(folder)}/report.html",
        }).ToList(),
    });
}

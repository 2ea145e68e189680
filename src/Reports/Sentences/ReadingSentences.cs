using PortPlanner.Planner.Findings;

namespace PortPlanner.Reports.Sentences;

internal static class ReadingSentences
{
    public static string Of(ReadingFinding finding) => finding switch
    {
        FileRefused file => $"{file.Path} was refused, so its traffic is not in this plan: {file.Refusal}",
        FileWarning file => $"{file.Path}: {file.Warning}",
        WildEvents wild => $"{Words.Count(wild.Events, "event")} far from all the rest, dated "
            + $"{Words.List([.. wild.Dates.Select(Words.Date)])}, did not move the window. If the date is right, use --from and --to.",
        LinesRejected rejected => $"{Words.Count(rejected.Lines, "line")} of the logs could not be read; "
            + "the database's rejected_lines table has each with its file, line and reason.",
        _ => throw Sentence.Missing(finding),
    };
}

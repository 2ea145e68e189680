using PortPlanner.Planner.History;
using PortPlanner.Reports.Sentences;

namespace PortPlanner.Reports;

/// <summary>What changed between two runs, in words.</summary>
internal static class ChangeWording
{
    public static string Headline(RunChanges changes) =>
        (changes.Classes.Count == 0 ? "No class has changed" : $"{Words.Count(changes.Classes.Count, "class has", "classes have")} changed")
        + $" since run {changes.SinceRun} of {Words.Time(changes.Since)}";

    public static string Line(ClassChange change) =>
        $"{change.Switch}, class {change.Class}: {ChangeSentences.Counts(change.PortsBefore, change.PortsAfter)} ({change.Reason.Text()})";

    /// <summary>The largest changes first.</summary>
    public static IEnumerable<string> Lines(RunChanges changes, int most) => changes.Classes
        .OrderByDescending(change => Math.Abs((change.PortsAfter ?? 0) - (change.PortsBefore ?? 0))).Take(most).Select(Line)
        .Concat(changes.Classes.Count > most ? [$"and {Words.Count(changes.Classes.Count - most)} more; portplanner diff lists them"] : []);
}

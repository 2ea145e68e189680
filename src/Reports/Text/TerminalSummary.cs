using PortPlanner.Planner.Model;

namespace PortPlanner.Reports.Text;

/// <summary>What a run prints: the answer first, then what it rests on and what to doubt.</summary>
internal static class TerminalSummary
{
    private const int MostClasses = 40;
    private const int MostReasons = 3, MostChanges = 5;

    public static string Render(Plan plan, RunInfo run, bool hasColour) => TextPage.Of(page =>
    {
        foreach (var each in plan.Switches)
        {
            page.Line(PlanWording.Headline(each), "", Emphasis.Strong);
            PlanWording.Actions(each).ToList().ForEach(action => page.Line(action.Names, $"  {action.Verb} "));
            page.Blank();
            page.Table(PlanGrids.Overview(each, MostClasses));
            if (each.Classes.Count > MostClasses)
            {
                page.Line($"and {Words.Count(each.Classes.Count - MostClasses)} smaller classes, which the reports list", "  ");
            }

            page.Blank();
            foreach (var largest in each.Classes.OrderByDescending(planned => planned.Recommended.Ports).Take(MostReasons))
            {
                page.Line($"Class {largest.Name}: {largest.Recommended.Reason.Text()}", "  ");
            }

            PlanWording.Evidence(plan, each).ToList().ForEach(line => page.Line(line, "  "));
            page.Blank();
        }

        MessageText.WriteSummary(page, plan);
        if (run.Changes is { } changes && plan.Switches.Count > 0)
        {
            page.List(ChangeWording.Headline(changes), ChangeWording.Lines(changes, MostChanges));
        }

        WriteLinksAndWarnings(page, plan);
        page.Line((run.WhatIf ? "A what-if run. " : "") + PlanWording.Basis(plan));
        if (plan.Switches.Count > 0)
        {
            page.Line(PlanGrids.Legend, "", Emphasis.Faint);
        }

        if (MessageText.Own(plan).Count > 0)
        {
            page.Line(MessageGrids.Legend, "", Emphasis.Faint);
        }
    }, hasColour);

    public static void WriteLinksAndWarnings(TextPage page, Plan plan)
    {
        foreach (var (title, lines) in new[] { ("Links", [.. plan.Links.Select(PlanWording.Link)]), ("Warnings", plan.Warnings.Texts()) })
        {
            if (lines.Count > 0)
            {
                page.List(title, lines, title == "Links" ? Emphasis.Strong : Emphasis.Warning);
            }
        }
    }
}

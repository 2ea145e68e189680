using PortPlanner.Planner.Model;

namespace PortPlanner.Reports.Text;

/// <summary>report.txt: the paper's Figure 2 for each switch, then its Figure 1 for each class.</summary>
internal static class TextReport
{
    public static string Render(Plan plan) => TextPage.Of(page =>
    {
        page.Line("PortPlanner report");
        page.Line(PlanWording.Basis(plan));
        page.Blank();
        foreach (var each in plan.Switches)
        {
            string budget = each.PortBudget is int ports ? $" with {Words.Count(ports, "port")}" : "";
            page.Line($"Recommended configuration for {each.Name}{budget}");
            page.Line(PlanWording.Coverage(each));
            page.Blank();
            page.Table(PlanGrids.Configuration(each));
            PlanWording.Evidence(plan, each).ToList().ForEach(line => page.Line(line, "  "));
            page.Blank();
        }

        TerminalSummary.WriteLinksAndWarnings(page, plan);
        MessageText.WriteReport(page, plan);
        foreach (var (owner, each) in plan.Switches.SelectMany(owner => owner.Classes.Select(each => (owner, each))))
        {
            page.Line($"Switch {owner.Name}, class {each.Name}: {Words.Count(each.Recommended.Ports, "port")}");
            foreach (string line in (string[])[each.Recommended.Reason.Text(), .. each.Warnings.Texts(), .. PlanWording.Estimates(each)])
            {
                page.Line(line, "  ");
            }

            page.Blank();
            if (each.Observed.Requests > 0)
            {
                page.Table(PlanGrids.Replay(each));
                page.Blank();
                page.Table(PlanGrids.Service(each));
                page.Blank();
            }
        }
    });
}

using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using PortPlanner.Planner;
using PortPlanner.Planner.Model;
using PortPlanner.Reports.Text;

namespace PortPlanner.Reports.Html;

/// <summary>report.html: one file, with no script and no outside request. The template escapes everything that it prints.</summary>
internal static class HtmlReport
{
    private static readonly IFluidTemplate Template = LoadTemplate();

    private static readonly TemplateOptions Options = new TemplateOptionsBuilder()
        .AddValueConverter(value => value is string text ? Printable.Line(text.Replace('\n', ' ')) : null)
        .Build();

    public static string Render(Plan plan)
    {
        var view = new
        {
            Basis = PlanWording.Basis(plan),
            PlanGrids.Legend,
            plan.Warnings,
            Links = plan.Links.Select(PlanWording.Link).ToList(),
            Switches = plan.Switches.Select(owner => new
            {
                owner.Name,
                Headline = PlanWording.Headline(owner),
                Coverage = PlanWording.Coverage(owner),
                Evidence = PlanWording.Evidence(plan, owner).ToList(),
                Overview = PlanGrids.Overview(owner),
                Classes = owner.Classes.Select(each => new
                {
                    Title = $"Class {each.Name}: {Words.Count(each.Recommended.Ports, "port")}",
                    each.Recommended.Reason,
                    each.Warnings,
                    Estimates = PlanWording.Estimates(each).ToList(),
                    Replay = PlanGrids.Replay(each),
                    Service = each.Observed.Requests > 0 ? PlanGrids.Service(each) : null,
                }).ToList(),
            }).ToList(),
        };
        return Template.Render(new TemplateContext(view, Options), HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static IFluidTemplate LoadTemplate()
    {
        using var reader = new StreamReader(
            typeof(HtmlReport).Assembly.GetManifestResourceStream("report.liquid") ?? Stream.Null);
        return new FluidParser(new() { AllowFunctions = true }).Parse(reader.ReadToEnd());
    }
}

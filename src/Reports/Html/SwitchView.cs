using PortPlanner.Estimation;
using PortPlanner.Planner.Model;
using PortPlanner.Reports.Html.Charts;

namespace PortPlanner.Reports.Html;

/// <summary>One of a switch's three main figures.</summary>
internal sealed record Tile(string Value, string Label, string Against);

/// <summary>Something to do or to know, and the classes that it is about.</summary>
internal sealed record Step(string Verb, string Names);

/// <summary>One switch, as the template shows it.</summary>
internal sealed class SwitchView
{
    public SwitchView(Plan plan, SwitchPlan owner, ClassDetail detail)
    {
        Name = owner.Name;
        Tiles = [Ports(owner), .. Service(plan, owner), .. Budget(owner)];
        List<string> Named(Func<ClassPlan, bool> which, Func<ClassPlan, string> text) =>
            [.. owner.Classes.Where(which).OrderByDescending(each => each.Recommended.Ports).Select(text)];
        (string Verb, List<string> Names)[] others =
        [
            ("Give", Named(each => each.PresentPorts is null, each => $"{each.Name} {Words.Count(each.Recommended.Ports)}")),
            ("Below target", Named(each => !each.Recommended.MeetsTarget, each => each.Name)),
            ("Little data", Named(each => !each.Recommended.EnoughData, each => each.Name)),
        ];
        Actions = [.. PlanWording.Actions(owner)
            .Concat(others.Where(each => each.Names.Count > 0).Select(each => (each.Verb, Names: Words.List(each.Names, most: 6))))
            .Select(each => new Step(each.Verb, each.Names))];
        Classes = ClassDetail.ByNeed(owner.Classes).ToList().OnAllCores(_ => 1, each => new ClassView(plan, owner, each, detail));
        Evidence = [.. PlanWording.Evidence(plan, owner)];
        Backtest = owner.Backtest is { } backtest ? BacktestWording.Methods(backtest) : null;
        if (owner.Budgets.Count > 1)
        {
            int index = owner.Budgets.Skip(1).Count(each => each.Budget <= (owner.PortBudget ?? long.MaxValue));
            var chosen = owner.Budgets[index];
            Control = new
            {
                Figure = PortCharts.Budget(owner, chosen),
                Steps = Steps(owner.Budgets),
                Last = owner.Budgets.Count - 1,
                Chosen = index,
                Budget = Words.Count(chosen.Budget),
                Share = Words.Percent(chosen.ShareInTime),
                chosen.ClassesOnTarget,
                Classes = owner.Classes.Zip(chosen.Ports, (each, ports) => new { each.Name, Ports = ports }).ToList(),
            };
        }
    }

    public string Name { get; }

    public IReadOnlyList<Tile> Tiles { get; }

    public IReadOnlyList<Step> Actions { get; }

    public IReadOnlyList<ClassView> Classes { get; }

    public IReadOnlyList<string> Evidence { get; }

    public Grid? Backtest { get; }

    /// <summary>Null if there is only one budget to choose.</summary>
    public object? Control { get; }

    private static Tile Ports(SwitchPlan plan) => new(
        Words.Count(plan.Recommended.Ports),
        (plan.Format == "spans" ? "workers" : "ports") + (plan.Recommended.Feasible ? " recommended" : " at the very least"),
        plan.PresentPorts is long now ? $"{Words.Count(now)} now" : "present ports not given");

    private static Tile[] Service(Plan plan, SwitchPlan owner) => owner.Service is { RecommendedInTime: double share } service
        ? [new(
            Words.Percent(share),
            owner.Classes.All(each => each.WithinSeconds == plan.Settings.WithinSeconds)
                ? $"would connect {Words.InTime(plan.Settings.WithinSeconds)}"
                : "would connect in time",
            service.PresentInTime is double now ? $"{Words.Percent(now)} with today's ports"
                : $"{Words.Percent(service.LoggedAtOnce ?? 0)} at once in the log")]
        : [];

    private static Tile[] Budget(SwitchPlan plan) => plan.PortBudget is int budget
        ? [new(
            $"{Words.Count(plan.Recommended.Ports)} of {Words.Count(budget)}", "of the budget used",
            plan.Recommended.PortsNeeded > budget ? $"{Words.Count(plan.Recommended.PortsNeeded)} would meet every target"
                : $"{Words.Count(plan.Recommended.SparePorts ?? 0)} spare")]
        : [];

    /// <summary>For each budget: itself, the share, the classes on target, then the place and count of each class that changes.</summary>
    private static string Steps(IReadOnlyList<BudgetChoice> budgets) => string.Join(';', budgets.Select((each, step) =>
        $"{each.Budget} {Words.Percent(each.ShareInTime)} {each.ClassesOnTarget}" + string.Concat(each.Ports.Index()
            .Where(ports => step == 0 || budgets[step - 1].Ports[ports.Index] != ports.Item)
            .Select(ports => $" {ports.Index} {ports.Item}"))));
}

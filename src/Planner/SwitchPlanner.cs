using PortPlanner.Estimation;
using PortPlanner.Planner.Advice;
using PortPlanner.Planner.Backtesting;
using PortPlanner.Planner.Formulas;
using PortPlanner.Planner.History;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;
using PortPlanner.Planner.Replay;
using PortPlanner.Solvers.Allocation;

namespace PortPlanner.Planner;

/// <summary>A switch's plan, or only the reason why it has none.</summary>
internal sealed record PlannedSwitch(SwitchPlan? Plan, IReadOnlyList<string> Warnings, IReadOnlyList<string> FormulaWarnings);

/// <summary>Divides one switch's budget among its classes, by each method.</summary>
internal static class SwitchPlanner
{
    public static PlannedSwitch Plan(SwitchDemand demand, PlanPolicy policy, Func<string, ClassCase, HeldCount?>? heldCount)
    {
        var switchPolicy = policy.For(demand.Source.Name);
        int? budget = switchPolicy.PortBudget ?? policy.PortBudget;
        var zone = policy.Estimation.TimeZone;
        var classes = demand.Classes
            .UnionBy(switchPolicy.Classes.Select(configured => new ClassDemand(configured.Name)), each => each.Name)
            .InNaturalOrder(each => each.Name)
            .ToList()
            .OnAllCores(each => each.Traffic.Length, each => new ClassPlanner(each, demand, policy));
        var (average, averageTotal) = Allocate(classes.ConvertAll(each => each.Average), budget);
        var (busiest, busiestTotal) = Allocate(classes.ConvertAll(each => each.Busiest), budget);
        var replay = new ReplayAllocation(classes.ConvertAll(each => each.Curve), budget, policy.Allocation);
        var planned = Enumerable.Range(0, classes.Count).ToList().OnAllCores(
            index => classes[index].Curve.Replay.Requests,
            index => classes[index].Plan(average[index], busiest[index], replay.Ports[index], replay.GreedyPorts[index]));
        var total = policy.Method switch
        {
            PlanMethod.Average => averageTotal,
            PlanMethod.Busiest => busiestTotal,
            _ => replay.Total,
        };
        var plans = planned.ConvertAll(each => each.Plan);
        foreach (var (index, each) in classes.Index())
        {
            // Only spare ports are used, since another class's rise must not wait for this one's fall.
            int own = plans[index].Recommended.Ports;
            if (heldCount?.Invoke(demand.Source.Name, each.Curve.Replay.Case) is { } held
                && Math.Min(held.Ports - own, total.SparePorts ?? int.MaxValue) is > 0 and long more)
            {
                plans[index] = each.Held(plans[index], own + (int)more, held);
                total = SwitchTotal.Of(total.Ports + more, total.PortsNeeded, budget);
            }
        }

        var plan = new SwitchPlan
        {
            Name = demand.Source.Name,
            Format = demand.Source.Format,
            PortBudget = budget,
            PresentPorts = planned.TrueForAll(each => each.Plan.PresentPorts is not null)
                ? planned.Sum(each => (long?)each.Plan.PresentPorts)
                : null,
            Observed = new(
                Micros.ToSeconds(demand.Observed.LengthUs),
                zone.At(demand.Covered.Periods[0].FromUs),
                zone.At(demand.Covered.Periods[^1].ToUs - 1),
                [.. demand.Covered.Gaps.Select(gap => new TimeRange(zone.At(gap.FromUs - 1), zone.At(gap.ToUs)))],
                demand.Terminals,
                demand.UnmatchedEnds,
                demand.Restarts,
                demand.IgnoredRequests),
            Average = averageTotal,
            Busiest = busiestTotal,
            Replay = replay.Total,
            Recommended = total,
            Allocation = replay.Summary,
            Backtest = Trials.WithinWindow(demand.Source.Name, classes.ConvertAll(each => each.Curve.Replay), policy.Confidence, zone),
            Classes = plans,
            Budgets = replay.ForEveryBudget(),
        };
        var doubts = planned.SelectMany(each => each.Doubts.Select(doubt => (each.Plan.Name, doubt)));
        var formulaDoubts = planned.SelectMany(each => each.FormulaDoubts.Select(doubt => (each.Plan.Name, doubt)));
        return new(plan, [.. SwitchWarnings.For(plan, doubts, policy.Method)], [.. SwitchWarnings.ByDoubt(plan, formulaDoubts)]);
    }

    private static (FormulaPlan[] Classes, SwitchTotal Total) Allocate(List<ClassFormula> formulas, int? budget)
    {
        var chosen = GreedyAllocation.Allocate(formulas.ConvertAll(formula => formula.Curve), budget ?? long.MaxValue);
        return (
            [.. formulas.Zip(chosen, (formula, row) => formula.ToPlan(row))],
            SwitchTotal.Of(chosen.Sum(row => (long)row.Ports), formulas.Sum(formula => (long)formula.Curve.Ceiling.Ports), budget));
    }
}

using PortPlanner.Estimation;
using PortPlanner.Ingest.Times;
using PortPlanner.Planner.Advice;
using PortPlanner.Planner.Formulas;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;
using PortPlanner.Solvers.Allocation;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.Planner;

/// <summary>Divides one switch's budget among its classes.</summary>
internal static class SwitchPlanner
{
    public static (SwitchPlan Plan, IReadOnlyList<string> Warnings) Plan(SwitchDemand demand, PlanPolicy policy)
    {
        var switchPolicy = policy.For(demand.Source.Name);
        int? budget = switchPolicy.PortBudget ?? policy.PortBudget;
        var zone = policy.Estimation.TimeZone;
        var cases = demand.Classes
            .UnionBy(switchPolicy.Classes.Select(configured => new ClassDemand(configured.Name)), each => each.Name)
            .InNaturalOrder(each => each.Name)
            .Select(each => new ClassCase(each, demand, policy))
            .ToList();
        var (average, averageTotal) = Allocate(
            cases.ConvertAll(each => new ClassFormula(each, each.Demand.Average, policy)), budget);
        var (busiest, busiestTotal) = Allocate(
            cases.ConvertAll(each => new ClassFormula(each, each.Demand.Busiest ?? each.Demand.Average, policy)), budget);
        var (recommended, recommendedTotal) = policy.Method == PlanMethod.Average
            ? (average, averageTotal)
            : (busiest, busiestTotal);
        var warnings = cases.Select((each, index) => ClassWarnings.For(each, recommended[index].Ports, policy).ToList()).ToList();
        var plan = new SwitchPlan
        {
            Name = demand.Source.Name,
            Format = demand.Source.Format.Name,
            PortBudget = budget,
            PresentPorts = cases.TrueForAll(each => each.Policy.PresentPorts is not null)
                ? cases.Sum(each => (long?)each.Policy.PresentPorts)
                : null,
            Observed = new(
                Micros.ToSeconds(demand.Observed.LengthUs),
                [.. demand.Covered.Gaps.Select(gap => new TimeRange(zone.At(gap.FromUs - 1), zone.At(gap.ToUs)))],
                demand.Terminals,
                demand.UnmatchedEnds,
                demand.Restarts),
            Average = averageTotal,
            Busiest = busiestTotal,
            Recommended = recommendedTotal,
            Classes =
            [
                .. cases.Select((each, index) => new ClassPlan
                {
                    Name = each.Name,
                    Target = each.Target,
                    PresentPorts = each.Policy.PresentPorts,
                    MinimumPorts = each.Policy.MinimumPorts,
                    FixedPorts = each.Policy.FixedPorts,
                    Observed = new(each.Demand, zone),
                    Model = each.Model,
                    Average = average[index],
                    Busiest = busiest[index],
                    Recommended = Recommend(each, recommended[index], policy),
                    Warnings = warnings[index].ConvertAll(warning => warning.Detail),
                }),
            ],
        };
        return (plan,
            [.. SwitchWarnings.For(
                plan, cases.SelectMany((each, index) => warnings[index].Select(warning => (each.Name, warning))))]);
    }

    private static Recommendation Recommend(ClassCase plannedClass, FormulaPlan chosen, PlanPolicy policy) => new(
        chosen.Ports,
        chosen.Ports - plannedClass.Policy.PresentPorts,
        chosen.ProbabilityNoWait,
        chosen.MeanWaitSeconds,
        chosen.PortsNeeded,
        chosen.ProbabilityNoWait >= plannedClass.Target,
        Reasons.For(plannedClass, new PortsService(chosen.Ports, chosen.ProbabilityNoWait, chosen.MeanWaitSeconds),
            chosen.PortsNeeded, policy));

    private static (FormulaPlan[] Classes, SwitchTotal Total) Allocate(List<ClassFormula> formulas, int? budget)
    {
        var chosen = GreedyAllocation.Allocate(formulas.ConvertAll(formula => formula.Curve), budget ?? long.MaxValue);
        long ports = chosen.Sum(row => (long)row.Ports);
        return (
            [.. formulas.Zip(chosen, (formula, row) => formula.ToPlan(row))],
            new(ports, formulas.Sum(formula => (long)formula.Curve.Ceiling.Ports), Math.Max(0, ports - budget ?? 0)));
    }
}

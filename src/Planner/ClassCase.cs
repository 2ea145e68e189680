using PortPlanner.Estimation;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.Planner;

/// <summary>One class to be planned: its demand, the operator's wishes, and the modelling choices that follow from them.</summary>
internal sealed class ClassCase
{
    public ClassCase(ClassDemand demand, SwitchDemand wholeSwitch, PlanPolicy policy)
    {
        Demand = demand;
        Policy = policy.For(wholeSwitch.Source.Name).For(demand.Name);
        WaitsOnlyWhenFull = wholeSwitch.Source.Traits.WaitsOnlyWhenFull;
        Target = Policy.Target ?? policy.Target;
        WithinSeconds = Policy.WithinSeconds ?? policy.WithinSeconds;
        bool refuses = (wholeSwitch.Source.Traits.RefusesWhenFull ?? demand.Outcomes.Refusals > 0) && !demand.Outcomes.ShowsQueue;
        var whenFull = Policy.WhenFull ?? policy.WhenFull ?? (refuses ? WhenFull.Refuse : WhenFull.Wait);
        int? population = Population(demand, policy);
        string formula = (whenFull, population) switch
        {
            (WhenFull.Wait, null) => "Erlang C",
            (WhenFull.Wait, _) => "finite source",
            (_, null) => "Erlang B",
            _ => "Engset",
        };
        double? holdSeconds = demand.Holds.CensoredMeanSeconds
            ?? (demand.Outcomes.Requests > 0 ? MeanHoldSeconds(wholeSwitch) : null);
        Model = new(formula, whenFull, population, holdSeconds, (int)Math.Round(demand.Holds.Peakedness));
    }

    public string Name => Demand.Name;

    public ClassDemand Demand { get; }

    public ClassPolicy Policy { get; }

    public double Target { get; }

    public double WithinSeconds { get; }

    public bool WaitsOnlyWhenFull { get; }

    public ClassModel Model { get; }

    /// <summary>With no requests to plan on, a class keeps what its earlier or out-of-hours holds took.</summary>
    public int IdlePorts => Policy.FixedPorts ?? (int)Math.Clamp(Demand.PeakInUse, Policy.MinimumPorts ?? 0, PortsModel.MaxSize);

    private static int? Population(ClassDemand demand, PlanPolicy policy)
    {
        var seen = demand.Population;
        if (!seen.IsIdentified || policy.Population == PopulationChoice.Infinite
            || (policy.Population == PopulationChoice.Auto && seen.HoldsSeveral))
        {
            return null;
        }

        int terminals = policy.Reapportion switch
        {
            Reapportionment.Time => seen.ByTime,
            Reapportionment.Connects => seen.ByConnects,
            _ => seen.Terminals,
        };

        // The model never wants more ports than terminals, so it must have at least as many as were connected at once.
        double connectedAtOnce = Math.Ceiling(demand.PeakInUse / Math.Round(demand.Holds.Peakedness));
        return (int)Math.Clamp(Math.Max(terminals, connectedAtOnce), 1, PortsModel.MaxSize);
    }

    /// <summary>For a class in which nothing ever connected, the best guess is the hold of the rest of the switch.</summary>
    private static double? MeanHoldSeconds(SwitchDemand wholeSwitch)
    {
        var held = wholeSwitch.Classes.Where(each => each.Holds.CensoredMeanSeconds is not null).ToList();
        return held.Count == 0
            ? null
            : held.Sum(each => each.Holds.CensoredMeanSeconds * each.Outcomes.Connects) / held.Sum(
                each => each.Outcomes.Connects);
    }
}

using PortPlanner.Planner.Model;

namespace PortPlanner.Planner.History;

/// <summary>A count that a class is not yet to go below.</summary>
/// <param name="Ports">The most that its own evidence gave it lately.</param>
/// <param name="NeededAt">The end of the last window that did.</param>
/// <param name="Lasting">How long a lower need must last.</param>
internal sealed record HeldCount(int Ports, DateTimeOffset NeededAt, TimeSpan Lasting);

/// <summary>Keeps scheduled advice from flapping: a count is lowered only once every plan for some days has said so.</summary>
/// <remarks>Days are those of the data, so that runs over a log that has stopped add no evidence.</remarks>
/// <param name="newestFirst">The earlier plans that were not what-ifs.</param>
/// <param name="lasting">How long a lower need must last.</param>
internal sealed class RecentAdvice(IEnumerable<PlanDigest> newestFirst, TimeSpan lasting)
{
    /// <summary>For a plan that ends at a time, gives each class's count; null if it has none.</summary>
    public Func<string, ClassCase, HeldCount?> For(DateTimeOffset until, PlanSettings settings)
    {
        // The plan before the period counts too: after downtime, one low night is not a week of them.
        var own = PlanDigest.SettingsOf(settings);
        List<PlanDigest> plans = [];
        foreach (var plan in newestFirst.TakeWhile(plan => lasting > TimeSpan.Zero && !plan.SettingsThatDiffer(own).Any()))
        {
            plans.Add(plan);
            if (plan.Until <= until - lasting)
            {
                break;
            }
        }

        var byClass = plans.SelectMany(plan => plan.Classes.Select(each => (plan.Until, Class: each)))
            .ToLookup(each => (each.Class.Switch, each.Class.Class));

        // What the operator changes takes effect at once.
        return (switchName, planned) => byClass[(switchName, planned.Name)]
            .TakeWhile(each => (each.Class.Target, each.Class.WithinSeconds, each.Class.MinimumPorts, each.Class.FixedPorts)
                == (planned.Target, planned.WithinSeconds, planned.Policy.MinimumPorts, planned.Policy.FixedPorts))
            .Select(each => new HeldCount(each.Class.PortsOnEvidence, each.Until, lasting))
            .MaxBy(held => held.Ports);
    }
}

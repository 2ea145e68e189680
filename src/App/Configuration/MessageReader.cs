using PortPlanner.Estimation.Messages;
using PortPlanner.Planner.Policy;

namespace PortPlanner.App.Configuration;

/// <summary>Reads what the operator says of stations, flows and groups.</summary>
internal static class MessageReader
{
    public static MessagePolicy Read(Section root) => new()
    {
        Stations = root.Named(Keys.Stations, MessageKeys.Name, Station),
        Flows = root.Named(Keys.Flows, MessageKeys.Name, Flow),
        Groups = root.Named(Keys.Groups, MessageKeys.Name, (section, name) => Flow(section, name) with
        {
            Flows = section.Read(MessageKeys.Members, flow => NameText.Composed(flow.Value ?? throw flow.Error("must be a flow's name"))),
        }),
    };

    private static StationPolicy Station(Section section, string name)
    {
        var station = new StationPolicy(name)
        {
            Kind = section.Read(MessageKeys.Kind),
            TargetSeconds = section.Read(MessageKeys.StationTarget),
            TypeTargetSeconds = section.Named(MessageKeys.Types, MessageKeys.Name, (type, typeName) =>
                (typeName, type.Read(MessageKeys.TypeTarget) ?? throw type.Error(MessageKeys.TypeTarget, "is required"))).ToDictionary(),
            Discipline = section.Read(MessageKeys.Discipline) ?? default,
            PreemptionDistance = section.Read(MessageKeys.PreemptionDistance),
            Cost = section.Read(MessageKeys.Cost) ?? 1,
            Collect = section.Read(MessageKeys.Collect),
            TimeoutSeconds = section.Read(MessageKeys.TimeoutSeconds),
            OverheadSeconds = section.Read(MessageKeys.OverheadSeconds),
            WaitingPlaces = section.Read(MessageKeys.WaitingPlaces),
            TimerStarts = section.Read(MessageKeys.TimerStarts),
            EmptyTransfers = section.Read(MessageKeys.EmptyTransfers) ?? false,
        };

        // A setting that had no effect would look as if it had been allowed for.
        foreach (var (kind, keys) in MessageKeys.OfKind.Where(each => each.Kind != (station.Kind ?? StationKind.Processor)))
        {
            if (Array.Find(keys, section.Has) is { } useless)
            {
                throw section.Error(useless, $"is only for a station whose kind is {kind.ToString().ToLowerInvariant()}");
            }
        }

        return station;
    }

    private static FlowPolicy Flow(Section section, string name) =>
        new(name, section.Read(MessageKeys.FlowTarget), section.Read(MessageKeys.Percentile) ?? new FlowPolicy(name).Percentile);
}

using PortPlanner.Estimation.Messages;
using PortPlanner.Planner.Policy;
using PortPlanner.Solvers.Batching;
using PortPlanner.Solvers.Priority;

namespace PortPlanner.App.Configuration;

/// <summary>Reads what the operator says of stations, flows and groups.</summary>
internal static class MessageReader
{
    private const double ShortestSeconds = 1e-6, LongestSeconds = 1_000_000;

    public static MessagePolicy Read(Section root) => new()
    {
        Stations = root.Named("stations", Station),
        Flows = root.Named("flows", (section, name) => Flow(section, name)),
        Groups = root.Named("groups", (section, name) => Flow(section, name) with
        {
            Flows = section.List("flows", (flow, key) => flow.Value ?? throw section.Error(key, "must be a flow's name")) is [_, ..] flows
                ? flows
                : throw section.Error("flows", "is required"),
        }),
    };

    private static StationPolicy Station(Section section, string name)
    {
        var kind = section.Choice<StationKind>("kind");

        // A setting that had no effect would look as if it had been allowed for.
        T Only<T>(StationKind wanted, string key, Func<string, T> read) =>
            read(key) is var value && (!section.Has(key) || (kind ?? StationKind.Processor) == wanted)
                ? value
                : throw section.Error(key, $"is only for a station whose kind is {wanted.ToString().ToLowerInvariant()}");

        return new(name)
        {
            Kind = kind,
            TargetSeconds = Only(StationKind.Processor, "targetSeconds", key => Seconds(section, key)),
            TypeTargetSeconds = Only(StationKind.Processor, "types", key => section.Named(key, (type, typeName) =>
                (typeName, Seconds(type, "targetSeconds") ?? throw type.Error("targetSeconds", "is required")))).ToDictionary(),
            Discipline = Only(StationKind.Processor, "discipline", section.Choice<Discipline>) ?? default,
            PreemptionDistance = Only(StationKind.Processor, "preemptionDistance", key => section.Whole(key, 1, 1_000_000)),
            Cost = Only(StationKind.Channel, "cost", key => section.Number(key, 1e-9, 1e9)) ?? 1,
            Collect = Only(StationKind.Batcher, "collect", key => section.Whole(key, 1, BatchingModel.MostWaitingPlaces)),
            TimeoutSeconds = Only(StationKind.Batcher, "timeoutSeconds", key => Seconds(section, key)),
            OverheadSeconds = Only(StationKind.Batcher, "overheadSeconds", key => section.Number(key, 0, LongestSeconds)),
            WaitingPlaces = Only(StationKind.Batcher, "waitingPlaces", key => section.Whole(key, 1, BatchingModel.MostWaitingPlaces)),
            TimerStarts = Only(StationKind.Batcher, "timerStarts", section.Choice<TimerStart>),
            EmptyTransfers = Only(StationKind.Batcher, "emptyTransfers", section.Flag),
        };
    }

    private static FlowPolicy Flow(Section section, string name) =>
        new(name, Seconds(section, "targetSeconds"), section.Share("percentile") ?? new FlowPolicy(name).Percentile);

    private static double? Seconds(Section section, string key) => section.Number(key, ShortestSeconds, LongestSeconds);
}

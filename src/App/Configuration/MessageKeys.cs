using PortPlanner.Estimation.Messages;
using PortPlanner.Solvers.Batching;
using PortPlanner.Solvers.Priority;

namespace PortPlanner.App.Configuration;

/// <summary>The keys of a station, of a flow, and of a group.</summary>
internal static class MessageKeys
{
    private const double ShortestSeconds = 1e-6, LongestSeconds = 1_000_000;
    private const int MostPlaces = BatchingModel.MostWaitingPlaces;

    public static readonly NameKey Name = new("name", "As in the trace, or a pattern; for a group, a new name") { IsRequired = true };
    public static readonly ChoiceKey<StationKind> Kind = new("kind", "By the trace's format if not given");
    public static readonly NumberKey StationTarget = new("targetSeconds", "For a processor's mean delay", ShortestSeconds, LongestSeconds);
    public static readonly NumberKey TypeTarget =
        new("targetSeconds", "For all that a message spends at the station", ShortestSeconds, LongestSeconds) { IsRequired = true };

    public static readonly ListKey Types = new("types", "A processor's targets by type", new("type", [Name, TypeTarget]));
    public static readonly ChoiceKey<Discipline> Discipline = new("discipline", "A processor's order within a priority");
    public static readonly WholeKey PreemptionDistance =
        new("preemptionDistance", "The lead in priority that interrupts a service", 1, 1_000_000);

    public static readonly NumberKey Cost = new("cost", "A channel's price for one more message a second", 1e-9, 1e9);
    public static readonly WholeKey Collect = new("collect", "A batcher's present batch size", 1, MostPlaces);
    public static readonly NumberKey TimeoutSeconds = new("timeoutSeconds", "Its present timeout", ShortestSeconds, LongestSeconds);
    public static readonly NumberKey OverheadSeconds = new("overheadSeconds", "What a transfer costs it", 0, LongestSeconds);
    public static readonly WholeKey WaitingPlaces = new("waitingPlaces", "In its work queue", 1, MostPlaces);
    public static readonly ChoiceKey<TimerStart> TimerStarts = new("timerStarts", "When its timer starts");
    public static readonly BoolKey EmptyTransfers = new("emptyTransfers", "Whether an empty mailbox is transferred");

    public static readonly NumberKey FlowTarget = new("targetSeconds", "The delay over the channels", ShortestSeconds, LongestSeconds);
    public static readonly ShareKey Percentile = new("percentile", "The share that must meet it");
    public static readonly ListKey Members = new("flows", "Its members, as patterns", null) { IsRequired = true };

    public static IReadOnlyList<(StationKind Kind, Key[] Keys)> OfKind =>
    [
        (StationKind.Processor, [StationTarget, Types, Discipline, PreemptionDistance]),
        (StationKind.Channel, [Cost]),
        (StationKind.Batcher, [Collect, TimeoutSeconds, OverheadSeconds, WaitingPlaces, TimerStarts, EmptyTransfers]),
    ];

    public static Shape Station => new("station", [Name, Kind, .. OfKind.SelectMany(each => each.Keys)]);

    public static Shape Flow => new("flow", [Name, FlowTarget, Percentile]);

    public static Shape Group => new("group", [Name, Members, FlowTarget, Percentile]);
}

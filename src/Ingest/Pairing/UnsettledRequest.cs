using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using PortPlanner.Store.Events;

namespace PortPlanner.Ingest.Pairing;

/// <summary>A request that later events may still change. Checkpoints store it as JSON, so its names are part of the format.</summary>
internal sealed class UnsettledRequest
{
    private Links _links;

    public RequestState State { get; set; }

    public int ClassId { get; set; }

    public int TerminalId { get; set; }

    public string Port { get; set; } = "";

    public string Id { get; set; } = "";

    public int Units { get; set; } = 1;

    public int Refusals { get; set; }

    public long ArrivedUs { get; set; }

    /// <summary>When it connected; until then, when it was last heard of.</summary>
    public long StartedUs { get; set; }

    public int StartRank { get; set; }

    /// <summary>Known in advance only for a request that was logged whole.</summary>
    public long HoldUs { get; set; }

    public int EndRank { get; set; }

    /// <summary>Until when another record with its id may be part of it; 0 if none can.</summary>
    public long JoinsUntilUs { get; set; }

    /// <summary>Whether it has left the queue, and a connect may yet show that it did so to be served.</summary>
    public bool IsDequeued { get; set; }

    public static List<UnsettledRequest> Parse(string json) =>
        JsonSerializer.Deserialize(json, CheckpointJson.Default.ListUnsettledRequest) ?? [];

    public static string ToJson(List<UnsettledRequest> requests) =>
        JsonSerializer.Serialize(requests, CheckpointJson.Default.ListUnsettledRequest);

    /// <summary>Its neighbours in one index of the <see cref="RequestPool"/> that holds it.</summary>
    public ref UnsettledRequest? Previous(int index) => ref _links[2 * index];

    public ref UnsettledRequest? Next(int index) => ref _links[(2 * index) + 1];

    /// <summary>Makes a settled one, which is in no pool, as good as new.</summary>
    public UnsettledRequest Renew(long arrivedUs)
    {
        (State, ClassId, TerminalId, Port, Id, Units, Refusals) = (default, 0, 0, "", "", 1, 0);
        (ArrivedUs, StartedUs, StartRank, HoldUs, EndRank, JoinsUntilUs, IsDequeued) = (arrivedUs, 0, 0, 0, 0, 0, false);
        return this;
    }

    /// <summary>Takes whatever a later event of the same request adds.</summary>
    public void Learn(in StoredEvent later)
    {
        ClassId = later.ClassId != 0 ? later.ClassId : ClassId;
        TerminalId = later.TerminalId != 0 ? later.TerminalId : TerminalId;
        Port = later.Port != "" ? later.Port : Port;
        Id = later.Id != "" ? later.Id : Id;
        Units = later.Units != 0 ? later.Units : Units;
        StartedUs = later.TimeUs;
    }

    /// <summary>Whether nothing that both state differs.</summary>
    public bool Fits(in StoredEvent later) =>
        (later.ClassId == 0 || later.ClassId == ClassId)
        && (later.TerminalId == 0 || TerminalId == 0 || later.TerminalId == TerminalId)
        && (later.Port == "" || Port == "" || later.Port == Port)
        && (later.Id == "" || Id == "" || later.Id == Id)
        && (later.Units == 0 || State != RequestState.Open || later.Units == Units);

    public Request Settle() => new(
        ArrivedUs, StartedUs - ArrivedUs, HoldUs, TerminalId, Units, Refusals, StartRank, EndRank, State,
        ByTerminal: TerminalId != 0 && Id == "" && Port == "");

    [InlineArray(2 * RequestPool.Indexes)]
    private struct Links
    {
        private UnsettledRequest? _first;
    }
}

[JsonSourceGenerationOptions(DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault)]
[JsonSerializable(typeof(List<UnsettledRequest>))]
internal sealed partial class CheckpointJson : JsonSerializerContext;

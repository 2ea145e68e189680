using System.Text.Json.Serialization;
using PortPlanner.Ingest.Store;

namespace PortPlanner.Ingest.Pairing;

/// <summary>A request that later events may still change. Checkpoints store it as JSON, so its names are part of the format.</summary>
internal sealed class UnsettledRequest
{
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

    /// <summary>Where it is in each index of the <see cref="RequestPool"/> that holds it.</summary>
    [JsonIgnore]
    public LinkedListNode<UnsettledRequest>?[] Places { get; } = new LinkedListNode<UnsettledRequest>?[RequestPool.Indexes];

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

    public Request Settle(int endRank) => new(
        ArrivedUs, StartedUs - ArrivedUs, HoldUs, TerminalId, Units, Refusals, StartRank, endRank, State,
        ByTerminal: TerminalId != 0 && Id == "" && Port == "");
}

[JsonSerializable(typeof(List<UnsettledRequest>))]
internal sealed partial class CheckpointJson : JsonSerializerContext;

namespace PortPlanner.Solvers.Network;

/// <summary>The steady state of a <see cref="NetworkModel"/>.</summary>
public sealed class NetworkResult
{
    internal NetworkResult()
    {
    }

    /// <summary>False if a channel is overloaded.</summary>
    public bool Stable => OverloadedChannels.Count == 0;

    /// <summary>The names of the channels whose queues grow without bound.</summary>
    public IReadOnlyList<string> OverloadedChannels { get; internal init; } = [];

    /// <summary>Each channel, in the model's order.</summary>
    public IReadOnlyList<ChannelResult> Channels { get; internal init; } = [];

    /// <summary>Each flow, in the model's order.</summary>
    public IReadOnlyList<TrafficResult> Flows { get; internal init; } = [];

    /// <summary>Each group, in the model's order.</summary>
    public IReadOnlyList<TrafficResult> Groups { get; internal init; } = [];

    /// <summary>The delay of all messages; null if the network is unstable or has none.</summary>
    public DelayDistribution? Overall { get; internal init; }
}

/// <summary>One channel's part of a <see cref="NetworkResult"/>.</summary>
public sealed class ChannelResult
{
    internal ChannelResult(string name) => Name = name;

    /// <summary>The channel.</summary>
    public string Name { get; }

    /// <summary>The messages routed over it per unit of time.</summary>
    public double ArrivalRate { get; internal init; }

    /// <summary>That over its service rate; 1 or more if it is overloaded.</summary>
    public double Utilization { get; internal init; }

    /// <summary>Wait and transfer; null if it is overloaded, or is fed by a channel that is.</summary>
    public double? MeanDelay { get; internal init; }
}

/// <summary>A flow's or a group's part of a <see cref="NetworkResult"/>.</summary>
public sealed class TrafficResult
{
    internal TrafficResult(string name) => Name = name;

    /// <summary>The flow or group.</summary>
    public string Name { get; }

    /// <summary>Null if one of its channels has no mean delay, or a group has no messages.</summary>
    public DelayDistribution? Delay { get; internal init; }

    /// <summary>The most utilised of its channels.</summary>
    public string? Bottleneck { get; internal init; }
}

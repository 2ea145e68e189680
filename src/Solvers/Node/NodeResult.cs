namespace PortPlanner.Solvers.Node;

/// <summary>The steady state of a <see cref="NodeModel"/>.</summary>
public sealed class NodeResult
{
    internal NodeResult()
    {
    }

    /// <summary>False if the queue grows without bound. Every delay is then null.</summary>
    public bool Stable => MeanWait is not null;

    /// <summary>The work offered per unit of time; 1 or more if unstable.</summary>
    public double Utilization { get; internal init; }

    /// <summary>The mean time in the queue, which is the same for every type.</summary>
    public double? MeanWait { get; internal init; }

    /// <summary>Wait and service, over all messages; null also if there are none.</summary>
    public double? MeanDelay { get; internal init; }

    /// <summary>What treating the server as M/M/1 would give for <see cref="MeanDelay"/>.</summary>
    public double? Mm1MeanDelay { get; internal init; }

    /// <summary>Each type, in the model's order.</summary>
    public IReadOnlyList<MessageTypeResult> Types { get; internal init; } = [];
}

/// <summary>One type's part of a <see cref="NodeResult"/>.</summary>
public sealed class MessageTypeResult
{
    internal MessageTypeResult(string name) => Name = name;

    /// <summary>The type.</summary>
    public string Name { get; }

    /// <summary>The work that it offers per unit of time.</summary>
    public double Utilization { get; internal init; }

    /// <summary>Wait and service.</summary>
    public double? MeanDelay { get; internal init; }

    /// <summary>Its mean service over the server's idle share: an estimate that is far too low for a fast type.</summary>
    public double? Mm1MeanDelay { get; internal init; }
}

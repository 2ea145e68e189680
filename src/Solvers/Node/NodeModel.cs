namespace PortPlanner.Solvers.Node;

/// <summary>Several types of message that share one server, in order of arrival. Times are in any one unit.</summary>
public sealed record NodeModel
{
    /// <summary>The types, up to 100,000.</summary>
    public required IReadOnlyList<MessageType> Types { get; init; }

    internal void Validate()
    {
        Require.Named(Types, type => type.Name, "types", 100_000);
        foreach (var (index, type) in Types.Index())
        {
            Require.NotNegative(type.ArrivalRate, $"types[{index}].arrivalRate");
            ServiceTime.Validate(type.Service, $"types[{index}].service");
        }
    }
}

/// <summary>Messages that arrive at random and have one distribution of service time.</summary>
public sealed record MessageType
{
    /// <summary>A name that no other type has.</summary>
    public required string Name { get; init; }

    /// <summary>Messages per unit of time.</summary>
    public required double ArrivalRate { get; init; }

    /// <summary>The service that one takes.</summary>
    public required ServiceTime Service { get; init; }
}

namespace PortPlanner.Solvers.Ports;

/// <summary>What happens to a request that finds every port in use.</summary>
public enum WhenFull
{
    /// <summary>It joins a first-come, first-served queue.</summary>
    Wait,

    /// <summary>It is turned away.</summary>
    Refuse,
}

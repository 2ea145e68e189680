namespace PortPlanner.Solvers.Ports;

/// <summary>The service that one number of ports gives: a row of a table over port counts.</summary>
public sealed record PortsService
{
    internal PortsService(int ports, double probabilityNoWait, double? meanWait)
    {
        Ports = ports;
        ProbabilityNoWait = probabilityNoWait;
        MeanWait = meanWait;
    }

    /// <summary>The number of ports.</summary>
    public int Ports { get; }

    /// <summary>The share of requests that connect at once.</summary>
    public double ProbabilityNoWait { get; }

    /// <summary>The mean wait over all requests, or null if the queue grows without bound.</summary>
    public double? MeanWait { get; }
}

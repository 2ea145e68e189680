namespace PortPlanner.Solvers.Ports;

/// <summary>Erlang A, B and C, Engset and the finite-source queue, for up to 100 million ports or terminals.</summary>
public static class PortsSolver
{
    /// <summary>The steady state of a model with a given number of ports.</summary>
    /// <exception cref="ModelException">A field has no meaning or is past a limit.</exception>
    public static PortsResult Solve(PortsModel model, int ports)
    {
        Validate(model, ports);
        return new PortsResult(model, ports);
    }

    /// <summary>
    /// The service at <paramref name="fromPorts"/> and at each higher count in turn, computed as it is read, by
    /// recurrence. Probabilities below 1e-20 come out as 0.
    /// </summary>
    /// <exception cref="ModelException">A field has no meaning or is past a limit.</exception>
    public static IEnumerable<PortsService> Table(PortsModel model, int fromPorts = 1)
    {
        Validate(model, fromPorts);
        return PortsTable.Rows(model, fromPorts);
    }

    private static void Validate(PortsModel model, int ports)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.Validate();
        Require.Between(ports, 1, PortsModel.MaxSize, "ports");
    }
}

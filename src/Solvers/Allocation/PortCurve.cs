using PortPlanner.Solvers.Ports;

namespace PortPlanner.Solvers.Allocation;

/// <summary>
/// The port counts that one class may be given, rising, and the service at each. Counts that would buy nothing, as
/// when requests take several ports at a time, can be left out.
/// </summary>
internal sealed record PortCurve(IReadOnlyList<PortsService> Rows)
{
    public PortsService Floor => Rows[0];

    /// <summary>What the class gets when the budget allows.</summary>
    public PortsService Ceiling => Rows[^1];

    /// <summary>The paper's floor: the smallest whole number above the load, and at most the population.</summary>
    public static int StableFloor(PortsModel model) =>
        (int)Math.Min(Math.Floor(model.OfferedLoad) + 1, model.Population ?? PortsModel.MaxSize);

    /// <summary>The rows up to the first that meets the target.</summary>
    public static PortCurve UpTo(IEnumerable<PortsService> table, Func<PortsService, bool> meetsTarget)
    {
        List<PortsService> rows = [];
        foreach (var row in table)
        {
            rows.Add(row);
            if (meetsTarget(row))
            {
                break;
            }
        }

        return new(rows);
    }
}

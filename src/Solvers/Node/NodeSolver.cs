using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Node;

/// <summary>The M/G/1 queue with many message types (Gedmantas, Jarutis and Jarutis 2007).</summary>
public static class NodeSolver
{
    /// <summary>Mean delays by the Pollaczek-Khinchine formula, W = sum(rate x E[S^2]) / 2(1 - load).</summary>
    /// <remarks>The paper's equation 2 is this formula for exponential service only.</remarks>
    /// <exception cref="ModelException">A field has no meaning or is past a limit.</exception>
    public static NodeResult Solve(NodeModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.Validate();
        double rate = model.Types.Sum(type => type.ArrivalRate), load = model.Types.Sum(type => type.ArrivalRate * type.Service.Mean);
        double? idle = Saturation.Reached(load) ? null : 1 - load, meanService = rate > 0 ? load / rate : null;
        double? wait = model.Types.Sum(type => type.ArrivalRate * type.Service.SecondMoment) / (2 * idle);
        return new()
        {
            Utilization = load,
            MeanWait = wait,
            MeanDelay = wait + meanService,
            Mm1MeanDelay = meanService / idle,
            Types =
            [
                .. model.Types.Select(type => new MessageTypeResult(type.Name)
                {
                    Utilization = type.ArrivalRate * type.Service.Mean,
                    MeanDelay = wait + type.Service.Mean,
                    Mm1MeanDelay = type.Service.Mean / idle,
                }),
            ],
        };
    }
}

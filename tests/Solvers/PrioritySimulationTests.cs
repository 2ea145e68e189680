using PortPlanner.Solvers.Priority;
using PortPlanner.Solvers.Simulation;

namespace PortPlanner.Tests.Solvers;

public sealed class PrioritySimulationTests
{
    public static IEnumerable<object[]> Models =>
        from discipline in Enum.GetValues<Discipline>()
        from distance in new int?[] { null, 1, 2 }
        from load in new[] { 0.55, 1.6 }
        where load < 1 || discipline != Discipline.Lcfs
        select new object[] { (10 * (int)discipline) + (distance ?? 0), discipline, distance, load };

    [Theory]
    [MemberData(nameof(Models))]
    public void Random_models_agree_with_the_simulator(int seed, Discipline discipline, int? distance, double load)
    {
        var model = PriorityModels.Random(seed, load, discipline, distance, load > 1 ? Preemption.RepeatResampled : null);
        var result = PrioritySolver.Solve(model);
        var simulated = new Simulated(seed, 400_000, run => new PrioritySimulator(model, run).Run());

        Assert.All(result.Phases.Where(phase => phase.Utilization > 0.01), phase =>
        {
            simulated.Agrees($"phases.{phase.Name}.utilization", phase.Utilization);
            if (phase.MeanTransferTime is not null)
            {
                simulated.Agrees($"phases.{phase.Name}.meanTransferTime", phase.MeanTransferTime);
            }
        });
        Assert.All(
            result.Chains.Where(chain => chain.MeanTransferTime is not null),
            chain => simulated.Agrees($"chains.{chain.Name}.meanTransferTime", chain.MeanTransferTime));
    }
}

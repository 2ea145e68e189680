using PortPlanner.Solvers.Priority;

namespace PortPlanner.Tests.Support;

internal static class PriorityModels
{
    public static Phase Phase(string name, int priority, double mean, double cv, params (string Phase, double Probability)[] next) => new()
    {
        Name = name,
        Priority = priority,
        Service = new() { Mean = mean, Cv = cv },
        Next = [.. next.Select(branch => new Branch { Phase = branch.Phase, Probability = branch.Probability })],
    };

    /// <summary>Each chain is named after its first phase.</summary>
    public static PriorityModel Model(Phase[] phases, params (string First, double Rate)[] chains) => new()
    {
        Phases = phases,
        Chains = [.. chains.Select(chain => new Chain { Name = chain.First, First = chain.First, ArrivalRate = chain.Rate })],
    };

    /// <summary>Five phases with loops, forks and batches, shared among three chains, scaled to an offered load.</summary>
    public static PriorityModel Random(int seed, double load, Discipline discipline, int? distance, Preemption? preemption = null)
    {
        var random = new Random(seed);
        string Any() => $"p{random.Next(5)}";
        Phase[] phases = [.. Enumerable.Range(0, 5).Select(index =>
            Phase($"p{index}", random.Next(4), 0.3 + random.NextDouble(), random.Next(3) / 2.0, ($"p{(index + 1) % 5}", 0.3),
                (Any(), 0.15)) with
            {
                OnPreemption = preemption ?? (Preemption)random.Next(3),
                Fork = index == 0 ? [$"p{random.Next(2, 4)}", "p3"] : [],
            })];
        var model = Model(
            phases, ("p0", 0.001), ("p2", 0.003), ("p4", 0.003)) with
        { Discipline = discipline, PreemptionDistance = distance };
        BatchSize[] batch = [new() { Size = 1, Probability = 0.6 }, new() { Size = 3, Probability = 0.4 }];
        model = model with { Chains = [model.Chains[0], model.Chains[1] with { Batch = batch }, model.Chains[2]] };

        // Lost work grows with the rates, so the load is approached in steps.
        for (int step = 0; step < 12; step++)
        {
            double factor = Math.Sqrt(load / PrioritySolver.Solve(model).OfferedLoad);
            model = model with { Chains = [.. model.Chains.Select(chain => chain with { ArrivalRate = chain.ArrivalRate * factor })] };
        }

        return model;
    }
}

using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Priority;

/// <summary>The M/G/1 priority queue with feedback, saturated or not, by Bodamer's method of moments.</summary>
public static class PrioritySolver
{
    // A chain that shares a phase with another needs a pass of its own, whose cost is cubic in the phases.
    private const double MostSharingWork = 4e9;

    /// <summary>Exact utilisations, throughputs and mean transfer times.</summary>
    /// <exception cref="ModelException">A field has no meaning, a loop never ends, or the model is past a limit.</exception>
    public static PriorityResult Solve(PriorityModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.Validate();
        var system = new PrioritySystem(model);
        var (graph, throughputs) = (system.Graph, system.Throughputs);
        var flows = model.Chains.Select(chain => new ChainFlow(system, chain)).ToList();
        bool[] isShared = [.. Enumerable.Range(0, graph.Count).Select(place => flows.Count(flow => flow.Finishing[place] > 0) > 1)];
        bool Shares(ChainFlow flow) => flow.IsFinite && flow.Finishing.Where((rate, place) => rate > 0 && isShared[place]).Any();
        Require.That(flows.Count(Shares) * Math.Pow(graph.Count, 3) <= MostSharingWork, "chains",
            "those that share phases, times the cube of the phases, are past the limit of 4e9 (500 chains on 200 phases)");

        double[] queues = new TaggedJobs(system, model.Chains, queues: null).Waits;
        return new()
        {
            OfferedLoad = Rows.Dot(graph.Offered, graph.Work),
            Utilization = throughputs.Critical is null ? Rows.Dot(throughputs.All, graph.Work) : 1,
            CriticalPriority = throughputs.Critical is null ? null : graph.Phases[throughputs.FinitePhases].Priority,
            ReductionFactor = throughputs.Critical is null ? null : throughputs.ReductionFactor,
            Warnings = Warnings(model, throughputs),
            Phases = [.. model.Phases.Select(phase => ResultOf(phase, system, queues))],
            Chains =
            [
                .. flows.AsParallel().AsOrdered()
                    .Select(flow => flow.Result(Shares(flow) ? new TaggedJobs(system, [flow.Chain], queues).Waits : queues)),
            ],
        };
    }

    private static PhaseResult ResultOf(Phase phase, PrioritySystem system, double[] queues)
    {
        int place = system.Graph.PlaceOf(phase.Name);
        double rate = system.Throughputs.All[place];
        return new(phase.Name)
        {
            Throughput = rate,
            Utilization = rate * system.Graph.Work[place],
            MeanTransferTime = rate > 0 && place < system.Throughputs.FinitePhases
                ? (queues[place] / rate) + system.Completions[place].Time
                : null,
        };
    }

    private static string[] Warnings(PriorityModel model, Throughputs throughputs) =>
        model.Discipline == Discipline.Lcfs && throughputs.Critical is { } critical && throughputs.All[critical].Count(rate => rate > 0) > 1
            ? ["Under LCFS the phases of the critical priority need not share one reduction factor, as is assumed here. "
                + "The critical priority is exact; check the other figures by simulation."]
            : [];

    private sealed class ChainFlow
    {
        private readonly PrioritySystem _system;
        private readonly double _jobRate;
        private readonly double[] _offered;

        public ChainFlow(PrioritySystem system, Chain chain)
        {
            (_system, Chain, _jobRate) = (system, chain, chain.ArrivalRate * chain.MeanBatch);
            double[] arrivals = Rows.Scaled(Rows.Unit(system.Graph.Count, system.Graph.PlaceOf(chain.First)), _jobRate);
            (Finishing, _offered) = (system.Throughputs.Of(arrivals), system.Graph.Visits.WithDescendants(arrivals));
            IsFinite = _jobRate > 0 && _offered.Skip(system.Throughputs.FinitePhases).All(rate => rate == 0);
        }

        public Chain Chain { get; }

        public double[] Finishing { get; }

        public bool IsFinite { get; }

        /// <param name="waits">Rate times wait in each phase, for this chain's jobs alone where it shares the phase.</param>
        public ChainResult Result(double[] waits)
        {
            double[] ends = Array.ConvertAll(_system.Graph.Phases, phase =>
                phase.Fork.Count > 0 ? 0 : Math.Max(0, 1 - phase.Next.Sum(branch => branch.Probability)));
            return new(Chain.Name)
            {
                Throughput = IsFinite || _jobRate == 0 ? _jobRate : _jobRate * Rows.Dot(Finishing, ends) / Rows.Dot(_offered, ends),
                Utilization = Rows.Dot(Finishing, _system.Graph.Work),
                MeanTransferTime = IsFinite
                    ? Finishing.Select((rate, place) => rate > 0 ? waits[place] + (rate * _system.Completions[place].Time) : 0)
                    .Sum() / _jobRate
                    : null,
            };
        }
    }
}

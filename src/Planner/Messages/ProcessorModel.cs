using PortPlanner.Estimation.Messages;
using PortPlanner.Planner.Policy;
using PortPlanner.Solvers;
using PortPlanner.Solvers.Node;
using PortPlanner.Solvers.Priority;

namespace PortPlanner.Planner.Messages;

/// <summary>Mean delays by one model at one load; null where they are unbounded.</summary>
/// <param name="Load">The work offered per unit of time.</param>
/// <param name="Phases">Of a visit to each phase, in the model's order.</param>
internal sealed record ProcessorDelays(double Load, double?[] Phases);

/// <summary>A processor's visits as a queueing model: <c>node</c> if that can express them, and otherwise <c>priority</c>.</summary>
internal sealed class ProcessorModel
{
    // A trace can time a service as 0, and a helper phase takes no time; the solver needs a length.
    private const double InstantSeconds = 1e-9;

    private readonly PriorityModel _model;
    private readonly Dictionary<PhaseTally, string> _names = [];

    public ProcessorModel(StationTally station, double seconds, StationPolicy policy)
    {
        (Station, Seconds, Phases) =
            (station, seconds, [.. station.Phases.InNaturalOrder(phase => $"{phase.Type}\n{phase.Phase}\n{phase.Priority}")]);
        foreach (var phase in Phases)
        {
            string[] names = [phase.Phase, phase.Type, $"{phase.Type}/{phase.Phase}".Trim('/')];
            _names[phase] = names.FirstOrDefault(
                name => name != "" && Phases.Count(other => other.Phase == name || other.Type == name) <= 1 && !_names.ContainsValue(name))
                ?? (Phases.Length == 1 ? "all" : $"{names[2]}#{_names.Count + 1}");
        }

        List<Phase> helpers = [];
        Phase[] phases = [.. Phases.Select(phase => WithSuccessors(phase, helpers))];
        _model = new()
        {
            Phases = [.. phases, .. helpers],
            Chains = [.. Phases.Where(phase => phase.OutsideArrivals > 0).Select(ChainOf)],
            Discipline = policy.Discipline,
            PreemptionDistance = policy.PreemptionDistance
                ?? (station.Interruptions > station.Delay.Count / 1000 ? station.PreemptionDistance : null),
        };

        // Clocks put the odd two arrivals at one instant, and the odd return close behind its last visit.
        IsNode = Phases.DistinctBy(phase => phase.Priority ?? 0).Count() == 1
            && Phases.Sum(phase => phase.Batches.Values.Sum()) >= 0.98 * station.Delay.Count;
        Types = [.. Phases.Index().GroupBy(each => each.Item.Type, each => each.Index)
            .Select(type => (type.Key == "" ? "all" : type.Key, type.ToArray()))];
    }

    public StationTally Station { get; }

    public double Seconds { get; }

    public PhaseTally[] Phases { get; }

    /// <summary>Each with the places of its phases.</summary>
    public (string Name, int[] Phases)[] Types { get; }

    public bool IsNode { get; }

    public string Kind => IsNode ? "node" : "priority";

    public object Model => IsNode ? Node(1) : _model;

    public string NameOf(int phase) => _names[Phases[phase]];

    /// <summary>The messages of some phases, or their visits if none comes from outside.</summary>
    public long Messages(int[] phases) => phases.Sum(phase => Phases[phase].OutsideArrivals) is > 0 and long outside
        ? outside
        : phases.Sum(phase => Phases[phase].Delay.Count);

    public double? TypeDelay(ProcessorDelays delays, int[] phases) => Total(delays, phases) / Messages(phases);

    public double? MeanDelay(ProcessorDelays delays) => Total(delays, Enumerable.Range(0, Phases.Length)) / Station.Delay.Count;

    /// <param name="growth">What to multiply the rates by.</param>
    /// <param name="priorities">For each phase, in place of its own.</param>
    public ProcessorDelays Solve(double growth, int[]? priorities = null)
    {
        if (IsNode && priorities is null)
        {
            var node = NodeSolver.Solve(Node(growth));
            return new(node.Utilization, [.. node.Types.Select(type => type.MeanDelay)]);
        }

        var result = PrioritySolver.Solve(_model with
        {
            Chains = [.. _model.Chains.Select(chain => chain with { ArrivalRate = chain.ArrivalRate * growth })],
            Phases = priorities is null
                ? _model.Phases
                : [.. _model.Phases.Select(
                    (phase, index) => phase with { Priority = index < priorities.Length ? priorities[index] : priorities.Max() + 1 })],
        });
        return new(result.OfferedLoad, [.. result.Phases.Take(Phases.Length).Select(phase => phase.MeanTransferTime)]);
    }

    private static ServiceTime ServiceOf(PhaseTally phase) =>
        new() { Mean = Math.Max(InstantSeconds, phase.Service.MeanSeconds), Cv = Math.Min(1000, phase.Service.Cv) };

    private double? Total(ProcessorDelays delays, IEnumerable<int> phases) =>
        phases.Aggregate((double?)0, (sum, phase) => sum + (delays.Phases[phase] * Phases[phase].Delay.Count));

    private NodeModel Node(double growth) => new()
    {
        Types = [.. Phases.Select(phase =>
            new MessageType { Name = _names[phase], ArrivalRate = growth * phase.Delay.Count / Seconds, Service = ServiceOf(phase) })],
    };

    private Chain ChainOf(PhaseTally phase)
    {
        double batches = phase.Batches.Values.Sum();
        return new()
        {
            Name = _names[phase],
            First = _names[phase],
            ArrivalRate = batches / Seconds,
            Batch = batches == phase.OutsideArrivals
                ? []
                : [.. phase.Batches.OrderBy(size => size.Key)
                    .Select(size => new BatchSize { Size = size.Key, Probability = size.Value / batches })],
        };
    }

    /// <summary>
    /// What always follows is a fork, and what sometimes does a branch. A branch that itself forks goes through a helper
    /// phase that takes no time and is served at once.
    /// </summary>
    private Phase WithSuccessors(PhaseTally tally, List<Phase> helpers)
    {
        var outcomes = tally.Outcomes.Select(
            outcome => (Names: outcome.Successors.Where(_names.ContainsKey).Select(next => _names[next]).ToList(), outcome.Count)).ToList();
        List<string> always = [];
        foreach (string name in outcomes.MaxBy(outcome => outcome.Count).Names?.ToList() ?? [])
        {
            if (outcomes.TrueForAll(outcome => outcome.Names.Contains(name)))
            {
                always.Add(name);
                outcomes.ForEach(outcome => outcome.Names.Remove(name));
            }
        }

        string Helper(List<string> fork)
        {
            helpers.Add(new()
            {
                Name = $"{_names[tally]} fork {helpers.Count + 1}",
                Priority = Phases.Max(phase => phase.Priority ?? 0) + 1,
                Service = new() { Mean = InstantSeconds, Cv = 0 },
                Fork = fork,
            });
            return helpers[^1].Name;
        }

        return new()
        {
            Name = _names[tally],
            Priority = tally.Priority ?? 0,
            Service = ServiceOf(tally),
            Fork = always,
            Next = [.. outcomes.Where(outcome => outcome.Names.Count > 0).Select(outcome => new Branch
            {
                Phase = outcome.Names is [string only] ? only : Helper(outcome.Names),
                Probability = (double)outcome.Count / outcomes.Sum(each => each.Count),
            })],
        };
    }
}

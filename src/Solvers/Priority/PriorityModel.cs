using static System.FormattableString;

namespace PortPlanner.Solvers.Priority;

/// <summary>One server whose jobs pass through chains of phases with priorities (Bodamer). Times are in any one unit.</summary>
public sealed record PriorityModel
{
    internal const int MostPhases = 500;

    // Sums of rounded decimals miss 1 by a little.
    private const double Rounding = 1e-9;

    /// <summary>The phases, up to 500.</summary>
    public required IReadOnlyList<Phase> Phases { get; init; }

    /// <summary>The streams of jobs from outside, up to 1,000.</summary>
    public required IReadOnlyList<Chain> Chains { get; init; }

    /// <summary>The order of service within a priority.</summary>
    public Discipline Discipline { get; init; }

    /// <summary>An arrival interrupts a job whose priority is at least this much lower; null if none does.</summary>
    public int? PreemptionDistance { get; init; }

    internal void Validate()
    {
        var phases = Require.Named(Phases, phase => phase.Name, "phases", MostPhases);
        Require.Named(Chains, chain => chain.Name, "chains", 1000);
        Require.That(Enum.IsDefined(Discipline), "discipline", "must be fcfs, lcfs or random");
        Require.Between(PreemptionDistance ?? 1, 1, int.MaxValue, "preemptionDistance");
        foreach (var (index, phase) in Phases.Index())
        {
            string field = $"phases[{index}]";
            ServiceTime.Validate(phase.Service, $"{field}.service");
            Require.That(Enum.IsDefined(phase.OnPreemption), $"{field}.onPreemption", "must be resume, repeatResampled or repeatIdentical");
            Require.Each(phase.Fork, $"{field}.fork", MostPhases, (name, place) => Require.Known(name, phases, place, "phase"));
            Require.Each(phase.Next, $"{field}.next", MostPhases, (branch, place) =>
            {
                Require.Known(branch.Phase, phases, $"{place}.phase", "phase");
                Require.Probability(branch.Probability, $"{place}.probability");
            });
            double onward = phase.Next.Sum(branch => branch.Probability);
            Require.That(onward <= 1 + Rounding, $"{field}.next", Invariant($"has probabilities that add up to {onward:G9}, over 1"));
        }

        foreach (var (index, chain) in Chains.Index())
        {
            string field = $"chains[{index}]";
            Require.NotNegative(chain.ArrivalRate, $"{field}.arrivalRate");
            Require.Known(chain.First, phases, $"{field}.first", "phase");
            Require.Each(chain.Batch, $"{field}.batch", 10_000, (batch, place) =>
            {
                Require.Between(batch.Size, 1, 1_000_000, $"{place}.size");
                Require.Probability(batch.Probability, $"{place}.probability");
            });
            Require.AddsUpToOne(chain.Batch.Select(batch => batch.Probability).DefaultIfEmpty(1), $"{field}.batch", "probabilities");
        }
    }
}

/// <summary>The order of service within a priority. An interrupted job goes first under each.</summary>
public enum Discipline
{
    /// <summary>First come, first served.</summary>
    Fcfs,

    /// <summary>Last come, first served.</summary>
    Lcfs,

    /// <summary>Any waiting job, with equal chances.</summary>
    Random,
}

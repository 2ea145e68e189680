using PortPlanner.Solvers;
using PortPlanner.Solvers.Priority;
using static PortPlanner.Tests.Support.PriorityModels;

namespace PortPlanner.Tests.Solvers;

public sealed class PrioritySolverTests
{
    // Loads 0.2, 0.3 and 0.25 from the top; half the second moments times the rates are 0.2, 0.3 and 2.5.
    private static readonly PriorityModel ThreeClasses = Model(
        [Phase("low", 1, 4, 2), Phase("top", 3, 1, 1), Phase("middle", 2, 2, 0)], ("top", 0.2), ("middle", 0.15), ("low", 0.0625));

    private static void AssertTimes(PriorityModel model, params double[] expected) =>
        Assert.All(PrioritySolver.Solve(model).Phases.Zip(expected),
            pair => Near.Relative(pair.Second, pair.First.MeanTransferTime, 1e-11));

    [Theory]
    [InlineData(Discipline.Fcfs)]
    [InlineData(Discipline.Lcfs)]
    [InlineData(Discipline.Random)]
    public void Without_feedback_it_is_Cobhams_formula_under_any_discipline(Discipline discipline) =>
        AssertTimes(ThreeClasses with { Discipline = discipline }, 4 + (3 / (0.5 * 0.25)), 1 + (3 / 0.8), 2 + (3 / (0.8 * 0.5)));

    [Fact]
    public void A_distance_of_1_is_preemptive_resume() => AssertTimes(
        ThreeClasses with { PreemptionDistance = 1 }, (4 / 0.5) + (3 / (0.5 * 0.25)), 1 + (0.2 / 0.8), (2 / 0.8) + (0.5 / (0.8 * 0.5)));

    [Fact]
    public void One_priority_is_Pollaczek_Khinchine() =>
        AssertTimes(ThreeClasses with { Phases = [.. ThreeClasses.Phases.Select(phase => phase with { Priority = 0 })] }, 4 + 12,
            1 + 12, 2 + 12);

    [Theory]
    [InlineData(Discipline.Fcfs, 0.4)]
    [InlineData(Discipline.Lcfs, 0.4)]
    [InlineData(Discipline.Random, 0.9999)]
    [InlineData(Discipline.Fcfs, 0.9999)]
    public void Bernoulli_feedback_of_exponential_service_is_MM1(Discipline discipline, double back)
    {
        var result = PrioritySolver.Solve(
            Model([Phase("a", 0, 1, 1, ("a", back))], ("a", 0.75 * (1 - back))) with { Discipline = discipline });

        Near.Relative(4, result.Phases[0].MeanTransferTime, 1e-9);
        Near.Relative(4 / (1 - back), result.Chains[0].MeanTransferTime, 1e-9);
    }

    [Fact]
    public void Bernoulli_feedback_of_constant_service_is_Takacs_formula() =>
        // (rate E[S^2] + 2 E[S] (1 - rate E[S])) / 2(leave - rate E[S]).
        Near.Relative((0.3 + 1.4) / 0.6,
            PrioritySolver.Solve(Model([Phase("a", 0, 1, 0, ("a", 0.4))], ("a", 0.3))).Chains[0].MeanTransferTime, 1e-12);

    [Fact]
    public void Batches_wait_as_one_long_job_and_then_for_their_mates()
    {
        // Batches of 3 constant services are M/D/1 at load 0.6, which waits 2.25; a job has one mate ahead on average.
        var model = Model([Phase("a", 0, 1, 0)], ("a", 0.2));

        AssertTimes(model with { Chains = [model.Chains[0] with { Batch = [new() { Size = 3, Probability = 1 }] }] }, 2.25 + 1 + 1);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1e-9)]
    public void Resampling_an_exponential_service_is_resuming_it(double rate)
    {
        var model = Model([Phase("low", 0, 1, 1) with { OnPreemption = Preemption.RepeatResampled }, Phase("top", 1, 1, 1)], ("low", 0.3),
            ("top", rate));

        AssertTimes(model with { PreemptionDistance = 1 }, (1 / (1 - rate)) + ((0.3 + rate) / ((1 - rate) * (0.7 - rate))));
    }

    [Theory]
    [InlineData(Preemption.RepeatResampled)]
    [InlineData(Preemption.RepeatIdentical)]
    public void A_repeated_constant_service_takes_exponentially_long(Preemption preemption)
    {
        var model = Model([Phase("low", 0, 2, 0) with { OnPreemption = preemption }, Phase("top", 1, 0.1, 0)], ("low", 0.1), ("top", 0.5));

        Near.Relative(0.1 * (Math.E - 1) / 0.5, PrioritySolver.Solve(model with { PreemptionDistance = 1 }).Phases[0].Utilization, 1e-12);
    }

    [Theory]
    [InlineData(Discipline.Fcfs, null)]
    [InlineData(Discipline.Lcfs, null)]
    [InlineData(Discipline.Random, 2)]
    [InlineData(Discipline.Lcfs, 1)]
    public void Work_is_conserved_whatever_the_priorities(Discipline discipline, int? distance)
    {
        // With exponential services, a job in phase a has 0.5 + 0.5 x 2 + 1 to come, one in b 3, and one in c 1.
        // A whole job has the variance 0.25 + 3 + 1, so M/G/1 holds the work rate x E[S^2] / 2(1 - load).
        foreach (int order in Enumerable.Range(0, 27))
        {
            Phase[] phases = [Phase("a", order % 3, 0.5, 1, ("b", 0.5), ("c", 0.5)), Phase("b", order / 3 % 3, 2, 1, ("c", 1)),
                Phase("c", order / 9, 1, 1)];
            var result = PrioritySolver.Solve(Model(phases, ("a", 0.3)) with { Discipline = discipline, PreemptionDistance = distance });

            double work = result.Phases.Zip([2.5, 3, 1], (phase, toCome) => phase.Throughput * phase.MeanTransferTime.Value * toCome).Sum();
            Near.Relative(0.3 * (4.25 + 6.25) / (2 * 0.25), work, 1e-11);
        }
    }

    [Theory]
    [InlineData(Discipline.Fcfs)]
    [InlineData(Discipline.Lcfs)]
    [InlineData(Discipline.Random)]
    public void Chains_that_share_phases_hold_as_many_jobs_as_the_phases_by_Littles_law(Discipline discipline)
    {
        var result = PrioritySolver.Solve(Random(5, 0.9, discipline, 2));

        Near.Relative(
            result.Phases.Sum(phase => phase.Throughput * phase.MeanTransferTime).Value,
            result.Chains.Sum(chain => chain.Throughput * chain.MeanTransferTime),
            1e-11);
    }

    [Fact]
    public void Saturation_reduces_each_critical_phase_by_the_same_factor()
    {
        // 0.25 + x + x^2 = 1 gives x = 1/2. The top phase waits for a residual of 1/2, and for its own queue.
        var result = PrioritySolver.Solve(Model(
            [Phase("top", 2, 1, 0), Phase("a", 1, 1, 0, ("b", 1)), Phase("b", 1, 1, 0), Phase("starved", 0, 1, 0)], ("top", 0.25),
                ("a", 1), ("starved", 1)));

        Assert.Equal((false, 1, 3.25), (result.Stable, result.CriticalPriority, result.OfferedLoad));
        Near.Relative(0.5, result.ReductionFactor, 1e-11);
        Near.Relative(1 + (0.5 / 0.75), result.Phases[0].MeanTransferTime, 1e-11);
        Assert.All(result.Phases.Skip(1), phase => Assert.Null(phase.MeanTransferTime));
        Assert.Equal([0.25, 0.25, 0], result.Chains.Select(chain => Math.Round(chain.Throughput, 10)));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Saturated_LCFS_says_that_its_split_is_assumed() => Assert.Contains("LCFS", Assert.Single(PrioritySolver.Solve(
        Model([Phase("a", 1, 1, 0, ("b", 1)), Phase("b", 1, 1, 0)], ("a", 1)) with { Discipline = Discipline.Lcfs }).Warnings));

    [Fact]
    public void A_phase_that_no_job_reaches_has_no_time() =>
        Assert.Null(PrioritySolver.Solve(Model([Phase("a", 0, 1, 0), Phase("b", 1, 1, 0)], ("a", 0.5))).Phases[1].MeanTransferTime);

    [Fact]
    public void Bad_models_name_the_cause()
    {
        static string Error(params Phase[] phases) => Assert.Throws<ModelException>(() =>
            PrioritySolver.Solve(Model([.. phases, Phase("top", 9, 0.01, 0)], ("a", 0.01), ("top", 0.5)) with { PreemptionDistance = 1 }))
                .Message;

        Assert.Contains("phases[0].next: has probabilities that add up to 1.2", Error(Phase("a", 0, 1, 0, ("top", 0.6), ("top", 0.6))));
        Assert.Contains("next[0].phase: there is no phase named \"z\"", Error(Phase("a", 0, 1, 0, ("z", 1))));
        Assert.Contains("never ends", Error(Phase("a", 0, 1, 0, ("a", 0.7), ("b", 0.3)), Phase("b", 0, 1, 0, ("a", 1))));
        Assert.Contains("never ends", Error(Phase("a", 0, 1, 0) with { Fork = ["b", "b"] }, Phase("b", 0, 1, 0, ("a", 0.5))));
        Assert.Contains("repeats infinite", Error(Phase("a", 0, 1, 1) with { OnPreemption = Preemption.RepeatIdentical }));
        Assert.Contains("repeats infinite", Error(Phase("a", 0, 3, 1) with { OnPreemption = Preemption.RepeatIdentical }));
        Assert.Contains("repeats infinite", Error(Phase("a", 0, 5000, 0) with { OnPreemption = Preemption.RepeatResampled }));
        Assert.Contains("past the limit of 500", Error([.. Enumerable.Range(0, 500).Select(index => Phase($"p{index}", 0, 1, 0))]));
    }
}

using System.Text.Json;
using PortPlanner.Solvers;
using PortPlanner.Solvers.Batching;
using PortPlanner.Solvers.Network;
using PortPlanner.Solvers.Priority;

namespace PortPlanner.Tests.Solvers;

/// <summary>Fields many powers of ten apart give a sane result, or a named error where the model is past a stated limit.</summary>
public sealed class ExtremeModelTests
{
    private const int Models = 150;

    private readonly Random _random = new(12);

    private double Wide() => Math.Pow(10, (_random.Next(4) == 0 ? 25 : _random.Next(1, 5)) * ((2 * _random.NextDouble()) - 1));

    /// <param name="model">Draws one.</param>
    /// <param name="solve">Checks the result, and says whether it had delays to check.</param>
    /// <param name="mayReject">Whether the model gives cause for an error that names a field.</param>
    private static void Check<T>(Func<T> model, Func<T, bool> solve, Func<T, string, bool> mayReject)
    {
        int withDelays = 0;
        Assert.All(Enumerable.Range(0, Models).Select(_ => model()).ToList(), each =>
        {
            var error = Record.Exception(() => withDelays += solve(each) ? 1 : 0);
            Assert.True(
                error is null || (error is ModelException named && mayReject(each, named.Field)),
                $"{error}\n{JsonSerializer.Serialize(each)}");
        });

        // Each factor of a load is as likely below 1 as above, so far more than a tenth of the models are stable.
        Assert.InRange(withDelays, Models / 10, Models);
    }

    [Fact]
    public void Priority() => Check(
        () => PriorityModels.Model(
            [.. Enumerable.Range(0, 4).Select(index =>
                PriorityModels.Phase($"p{index}", _random.Next(3), Wide(), _random.Next(2) * Math.Min(1000, Wide()),
                    ($"p{_random.Next(4)}", 1 / (1 + Wide())))
                    with { OnPreemption = (Preemption)_random.Next(3) })],
            ("p0", Wide()), ("p1", Wide())) with
        { Discipline = (Discipline)_random.Next(3), PreemptionDistance = _random.Next(1, 4) },
        model =>
        {
            var result = PrioritySolver.Solve(model);
            Near.Relative(result.Utilization, result.Phases.Sum(phase => phase.Utilization), 1e-9);
            Assert.All(result.Phases, phase => Assert.InRange(phase.MeanTransferTime ?? 1, double.Epsilon, double.MaxValue));
            Assert.All(result.Chains, chain => Assert.InRange(chain.Throughput, 0, double.MaxValue));
            return result.Phases.Any(phase => phase.Utilization > 0 && phase.MeanTransferTime is not null);
        },

        // Only work that is repeated can have infinite moments, and only a loop that is all but certain can be endless.
        (model, field) => model.Phases.Index().Any(each =>
            (field == $"phases[{each.Index}].onPreemption" && each.Item.OnPreemption != Preemption.Resume)
            || (field == $"phases[{each.Index}]" && each.Item.Next[0].Probability > 1 - 1e-8)));

    [Fact]
    public void Network() => Check(
        () => NetworkSolverTests.Network(
            [Wide(), Wide(), Wide(), Wide()],
            [.. Enumerable.Range(0, 3)
                .Select(_ => (Wide() / 1000, Enumerable.Range(0, _random.Next(1, 6)).Select(_ => _random.Next(4)).ToArray()))]),
        model =>
        {
            double share = 1 / (1 + Math.Pow(10, (_random.NextDouble() * 12) - 8)), target = Wide();
            var delay = NetworkSolver.Solve(model).Overall;
            if (delay is not null)
            {
                Near.Relative(share, delay.ProbabilityWithin(delay.Percentile(share)), 1e-8);
            }

            var design = NetworkSolver.Design(model, [new() { Delay = target, Percentile = share }]);
            Assert.InRange(NetworkSolver.Solve(design).Overall.Percentile(share), 0, target * (1 + 1e-9));
            return delay is not null;
        },
        (_, _) => false);

    [Fact]
    public void Batching() => Check(
        () => new BatchingModel
        {
            ArrivalRate = 1,
            MeanService = 1 / (1 + Wide()),
            Overhead = _random.Next(2) * Wide() / 10,
            WaitingPlaces = _random.Next(12),
            Collect = _random.Next(10) == 0 ? null : _random.Next(1, 15),
            Timeout = _random.Next(10) == 0 ? null : Wide(),
            TimerStarts = (TimerStart)_random.Next(2),
            EmptyTransfers = _random.Next(2) == 0,
        },
        model =>
        {
            if (BatchingSolver.Solve(model) is not { Stable: true } result)
            {
                return false;
            }

            Assert.InRange(result.MeanTransferDelay.Value, 0, double.MaxValue);
            Assert.InRange(result.MeanProcessorDelay.Value, model.MeanService * (1 - 1e-6), double.MaxValue);
            Assert.InRange(result.ErrorBound.Value, 0, 1e-9);
            return true;
        },

        // The limit is 1e-12 messages in a timeout or a mean service, and the rate here is 1.
        (model, field) => field == "arrivalRate" && (model.MeanService < 1e-12 || model.Timeout < 1e-12));
}

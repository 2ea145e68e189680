using PortPlanner.Solvers.Batching;
using PortPlanner.Solvers.Simulation;

namespace PortPlanner.Tests.Solvers;

public sealed class BatchingSolverTests
{
    private static readonly BatchingModel Usual = new() { ArrivalRate = 0.5, MeanService = 1, Overhead = 0.5, WaitingPlaces = 10 };

    private static BatchingModel Variant(BatchingModel model, int variant) =>
        model with { TimerStarts = variant == 2 ? TimerStart.FirstMessage : TimerStart.LastTransfer, EmptyTransfers = variant == 0 };

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Single_messages_with_no_overhead_are_MM1(int variant)
    {
        var result = BatchingSolver.Solve(
            Variant(Usual with { ArrivalRate = 0.8, Overhead = 0, WaitingPlaces = 200, Collect = 1, Timeout = 3 }, variant));

        Near.Relative(5, result.MeanTotalDelay, 1e-11);
        Assert.All([0, 1, 30], count => Near.Relative(0.2 * Math.Pow(0.8, count), result.WorkQueueStates[count], 1e-11));
    }

    [Fact]
    public void A_timer_alone_makes_messages_wait_half_of_it()
    {
        var result = BatchingSolver.Solve(Usual with { Collect = 1_000_000, Timeout = 4 });

        Near.Relative(2, result.MeanCollectDelay, 1e-12);
        Near.Relative(0.125, result.OverheadShare, 1e-12);
    }

    [Fact]
    public void A_count_alone_into_a_fast_processor_is_a_batch_served_in_turn()
    {
        // States below 8 are transient here, which is what the paper's power method was for.
        var result = BatchingSolver.Solve(Usual with { MeanService = 1e-6, Overhead = 0, Collect = 8, Timeout = 1e9 });

        Near.Relative(7, result.MeanTransferDelay, 1e-12);
        Near.Relative(4.5e-6, result.MeanProcessorDelay, 1e-9);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.99999)]
    public void One_place_emptied_by_each_timeout_is_slotted_MD1_up_to_saturation(double load)
    {
        var result = BatchingSolver.Solve(
            new() { ArrivalRate = load, MeanService = 1e-3, Overhead = 0, WaitingPlaces = 0, Collect = 1000, Timeout = 1 });

        Near.Relative(0.5 + (load / (2 * (1 - load))), result.MeanTransferDelay, 1e-9);
    }

    [Theory]
    [InlineData(0, 0.7)]
    [InlineData(1, 0.7)]
    [InlineData(2, 0.7)]
    [InlineData(1, 0.05)]
    public void Probabilities_add_up_and_the_backlog_obeys_Littles_law(int variant, double rate)
    {
        var result = BatchingSolver.Solve(
            Variant(Usual with { ArrivalRate = rate, WaitingPlaces = 5, Collect = 4, Timeout = 10 }, variant));

        Near.Relative(1, result.StatesAtTransfers.Sum(), 1e-12);
        Near.Relative(1, result.WorkQueueStates.Sum(), 1e-12);
        Near.Relative(
            rate * result.MeanProcessorDelay.Value, result.WorkQueueStates.Select((chance, count) => chance * count).Sum(), 1e-12);
        Assert.InRange(result.ErrorBound.Value, 0, 1e-11);
        if (variant == 0)
        {
            Near.Relative(rate * result.MeanBacklogDelay.Value,
                result.StatesAtTransfers.Select((chance, count) => chance * Math.Max(0, count - 6)).Sum(), 1e-9);
        }
    }

    [Fact]
    public void With_no_overhead_the_processor_is_busy_for_the_load() =>
        Near.Relative(0.5,
            BatchingSolver.Solve(Usual with { Overhead = 0, WaitingPlaces = 3, Collect = 3, Timeout = 2 }).WorkQueueStates[0], 1e-12);

    [Fact]
    public void With_a_timer_alone_and_a_long_queue_the_limits_are_the_papers()
    {
        // Conditions 12 and 13: rate x T < (T - overhead) / service, and rate x T < places + 1.
        var model = Usual with { WaitingPlaces = 399 };
        var stable = BatchingSolver.Timeouts(model, 10_000);

        Near.Relative(1, stable.Above, 1e-9);
        Near.Relative(800, stable.Below, 1e-9);
        Assert.Null(BatchingSolver.Timeouts(model, 8).Below);
        Assert.Null(BatchingSolver.Timeouts(model with { ArrivalRate = 0.9 }, 1));
        Assert.Equal(
            [false, true, true, false],
            new[] { 0.999, 1.001, 799, 801 }.Select(
                timeout => BatchingSolver.Solve(model with { Collect = 10_000, Timeout = timeout }).Stable));
    }

    [Theory]
    [InlineData(0, 0.7, 0.5)]
    [InlineData(1, 0.3, 2)]
    [InlineData(2, 0.5, 1.5)]
    public void The_search_is_not_beaten_by_a_grid(int variant, double rate, double overhead)
    {
        var model = Variant(Usual with { ArrivalRate = rate, Overhead = overhead }, variant);
        double? least = Enumerable.Range(1, 25).Min(collect => Enumerable.Range(1, 40).Min(timeout =>
            BatchingSolver.Solve(model with { Collect = collect, Timeout = timeout }).MeanTotalDelay));

        Assert.InRange(BatchingSolver.Solve(model).MeanTotalDelay.Value, 0.97 * least.Value, least.Value * (1 + 1e-7));
    }

    [Fact]
    public void An_overloaded_processor_has_no_best_settings()
    {
        var result = BatchingSolver.Solve(Usual with { ArrivalRate = 1 });

        Assert.Equal((false, null, null), (result.Stable, result.Collect, result.Timeout));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void Random_models_agree_with_the_simulator(int seed)
    {
        var random = new Random(seed);
        var (collect, timeout) = (random.Next(2, 7), 2.5 + (2 * random.NextDouble()));
        var model = Variant(
            Usual with
            {
                ArrivalRate = 0.4,
                Overhead = random.NextDouble(),
                WaitingPlaces = random.Next(2, 5),
                Collect = collect,
                Timeout = timeout
            }, seed % 3);
        var result = BatchingSolver.Solve(model);
        var simulated = new Simulated(seed, 600_000, run => new BatchingSimulator(model, collect, timeout, run).Run());

        simulated.Agrees("meanTransferDelay", result.MeanTransferDelay);
        simulated.Agrees("meanCollectDelay", result.MeanCollectDelay);
        simulated.Agrees("meanProcessorDelay", result.MeanProcessorDelay);
        simulated.Agrees("transferRate", result.TransferRate);
        simulated.Agrees("overheadShare", result.OverheadShare);
        simulated.Agrees("probabilityBacklog", result.ProbabilityBacklog);
    }
}

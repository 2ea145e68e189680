using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Batching;

/// <summary>From the embedded chain to time averages and delays: the paper's sections 3.2 to 3.5.</summary>
internal static class BatchingDelays
{
    private const int MostStatesListed = 100_000;
    private const double RoundingAllowance = 1e-13;

    /// <summary>The interval with a full work queue; null if the chain then does not drift down.</summary>
    public static Interval? StableBacklog(BatchingModel model, int collect, double timeout) =>
        RelativeSlack(model, collect, timeout, out var backlog) > 1e-11 ? backlog : null;

    /// <summary>The services that a full work queue has room for between transfers, over the arrivals, less 1.</summary>
    public static double RelativeSlack(BatchingModel model, int collect, double timeout, out Interval? backlog)
    {
        // Far more arrivals than places need no exact answer, and would take long arrays.
        backlog = Math.Min(collect, model.ArrivalRate * timeout) > 2 * Counts.PoissonReach(model.Capacity)
            ? null
            : Interval.Timed(model, collect, timeout, model.Overhead);
        return backlog is null ? -1 : backlog.Slack / Counts.Mean(backlog.Arrivals);
    }

    public static BatchingResult Solve(BatchingModel model, int collect, double timeout, bool listsStates)
    {
        if (StableBacklog(model, collect, timeout) is not { } backlog)
        {
            return new() { Collect = collect, Timeout = timeout };
        }

        var fresh = Interval.Fresh(model, collect, timeout, backlog);
        var chain = new EmbeddedChain(fresh, backlog, model.Capacity);
        double behind = chain.ProbabilityBacklog, rate = model.ArrivalRate;
        double Mean(Func<Interval, double> measure) => ((1 - behind) * measure(fresh)) + (behind * measure(backlog));

        // An interval has i new messages waiting for a mean time of P(more than i arrive in it) / rate.
        double batch = Mean(interval => Counts.Mean(interval.Arrivals)), length = batch / rate;
        double collecting = Mean(interval => interval.Arrivals.Select((chance, count) => chance * count * (count - 1) / 2).Sum()) / rate;

        double[] times = new double[model.Capacity + 1];
        AddTimes(times, chain.Fitting, fresh, model);
        AddTimes(times, Rows.Scaled(Rows.Unit(times.Length, model.Capacity), behind), backlog, model);
        times[0] = Math.Max(0, length - times[1..].Sum());
        return new()
        {
            Collect = collect,
            Timeout = timeout,
            MeanCollectDelay = collecting / batch,
            MeanBacklogDelay = chain.MeanBacklog * Counts.Mean(backlog.Arrivals) / rate / batch,
            MeanProcessorDelay = Counts.Mean(times) / batch,
            TransferRate = 1 / length,
            OverheadShare = Mean(interval => interval.OverheadTime) / length,
            ProbabilityBacklog = behind,
            ErrorBound = chain.Residual + RoundingAllowance + Mean(interval => Math.Abs(1 - interval.Services.Sum())),
            StatesAtTransfers = listsStates ? chain.States(MostStatesListed) : [],
            WorkQueueStates = Rows.Scaled(times, 1 / length),
        };
    }

    /// <summary>
    /// The mean time in an interval with each number in the work queue: the first number for the overhead, and each number
    /// for a mean service times the chance that its service ends within the interval.
    /// </summary>
    private static void AddTimes(double[] times, double[] starts, Interval interval, BatchingModel model)
    {
        double[] fromLast = Counts.AtLeast(interval.Services)[1..];
        Array.Reverse(fromLast);
        for (int start = 1; start < starts.Length; start++)
        {
            times[start] += starts[start] * interval.OverheadTime;
            Rows.Add(times.AsSpan(1), starts[start] * model.MeanService, fromLast.AsSpan(^start..));
        }
    }
}

using PortPlanner.Reports;
using PortPlanner.Solvers.Batching;
using PortPlanner.Solvers.Simulation;

namespace PortPlanner.App.Solving;

/// <summary>The <c>batching</c> model's result as printed.</summary>
internal static class BatchingFile
{
    private const int EveryCollectUpTo = 128;

    public static Solved Solve(BatchingModel model)
    {
        var result = BatchingSolver.Solve(model);
        static object States(IReadOnlyList<double> states) => states
            .Select((probability, count) => new { Name = $"{count}", Probability = probability })
            .Where(state => state.Probability >= 1e-15);
        var collects = model.Collect is int given ? [given] : BestSettings.Collects(model, EveryCollectUpTo);
        var printed = JsonOutput.ToNode(new
        {
            result.Stable,
            result.Collect,
            result.Timeout,
            result.MeanTotalDelay,
            result.MeanTransferDelay,
            result.MeanCollectDelay,
            result.MeanBacklogDelay,
            result.MeanProcessorDelay,
            result.TransferRate,
            result.OverheadShare,
            result.ProbabilityBacklog,
            result.ErrorBound,
            StableTimeouts = collects.AsParallel().AsOrdered().Select(collect => (collect, Range: BatchingSolver.Timeouts(model, collect)))
                .Select(each => new { Name = $"{each.collect}", Any = each.Range is not null, each.Range?.Above, each.Range?.Below }),
            StatesAtTransfers = States(result.StatesAtTransfers),
            WorkQueueStates = States(result.WorkQueueStates),
        });
        return new(
            printed, result is { Collect: int collect, Timeout: double timeout } ? run =>
                new BatchingSimulator(model, collect, timeout, run).Run() : null);
    }
}

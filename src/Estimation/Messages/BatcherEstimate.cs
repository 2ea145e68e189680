using MathNet.Numerics.Statistics;

namespace PortPlanner.Estimation.Messages;

/// <summary>A batcher's costs and present settings, as far as its trace shows them.</summary>
/// <param name="OverheadSeconds">Null if it cannot be told from the service.</param>
/// <param name="Collect">Null if no batch was set off by its size.</param>
/// <param name="TimeoutSeconds">Null if too few were set off by the timer.</param>
/// <param name="Lingers">Whether the timer runs from the first waiting message, and not from the last transfer.</param>
/// <param name="EndsTogether">Whether a batch's messages all end at once.</param>
internal sealed record BatcherEstimate(double? OverheadSeconds, int? Collect, double? TimeoutSeconds, bool Lingers, bool EndsTogether)
{
    private const int FewestSamples = 5;

    public static BatcherEstimate Of(TransferTally tally, double arrivalRatePerSecond)
    {
        var transfers = tally.First;

        // A full batch leaves as its last message comes. One in five that time out does so as promptly by chance.
        int? collect = transfers.GroupBy(transfer => transfer.Size)
            .Select(size => (Size: size.Key, All: size.Count(),
                Prompt: size.Count(transfer => transfer.SinceLastArrival * arrivalRatePerSecond < 0.2)))
            .Where(size => size.Prompt >= Math.Max(FewestSamples, 0.6 * size.All)).OrderByDescending(size => size.Prompt)
            .Select(size => (int?)size.Size).FirstOrDefault();
        var timedOut = transfers.FindAll(transfer => !(transfer.Size >= collect) && !double.IsNaN(transfer.SinceLastTransfer));
        var (timeout, lingers) = timedOut.Count < FewestSamples ? ((double?)null, true) : Timer(timedOut);
        bool endsTogether = 2 * transfers.Count(transfer => transfer.EndsTogether) > transfers.Count(transfer => transfer.Size > 1);
        return new(endsTogether ? Intercept(transfers) : Shift(tally), collect, timeout, lingers, endsTogether);
    }

    /// <summary>Whichever is steadier: the time since the first message, or that since the last transfer, in whole timeouts.</summary>
    private static (double?, bool) Timer(List<Transfer> timedOut)
    {
        double linger = timedOut.Select(transfer => transfer.SinceFirstArrival).Median();
        double[] gaps = [.. timedOut.Select(transfer => transfer.SinceLastTransfer)];
        double shortest = gaps.Quantile(0.05), period = gaps.Where(gap => gap <= 1.3 * shortest).Median();
        double lingerMisfit = timedOut.Select(transfer => Math.Abs(transfer.SinceFirstArrival - linger)).Median();
        double periodMisfit = gaps.Select(gap => Math.Abs(gap - (period * Math.Round(gap / period)))).Median();
        return lingerMisfit <= periodMisfit ? (linger, true) : (period, false);
    }

    /// <summary>The shortest times are compared, since a long one is likelier to be cut by the next transfer.</summary>
    private static double? Shift(TransferTally tally) => tally.ColdStartSeconds.Count < FewestSamples ? null
        : Math.Max(0, tally.ColdStartSeconds.Quantile(0.02) - (tally.ServiceSeconds.Count < FewestSamples
            ? 0
            : tally.ServiceSeconds.Quantile(0.02)));

    private static double? Intercept(List<Transfer> transfers) => transfers.DistinctBy(transfer => transfer.Size).Count() < 2 ? null
        : Math.Max(0, MathNet.Numerics.Fit.Line(
            [.. transfers.Select(transfer => (double)transfer.Size)], [.. transfers.Select(transfer => transfer.BusyFor)]).A);
}

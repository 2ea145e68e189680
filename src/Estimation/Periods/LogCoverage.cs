using System.Runtime.InteropServices;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Estimation.Periods;

/// <summary>Works out where logs exist from the times of their lines.</summary>
/// <remarks>
/// File boundaries would say it more directly, but they depend on how the log was split. A long silence is therefore
/// taken as missing log. If it was really quiet, leaving it out raises the average rate, which errs towards more ports.
/// </remarks>
/// <param name="window">Lines outside it do not count.</param>
/// <param name="shortestGapUs">By default longer than the six hours between a licence server's timestamps, and shorter than a
/// night.</param>
internal sealed class LogCoverage(Period window, long shortestGapUs = 8 * Micros.Hour)
{
    // Random lines leave a silence of 15 times their upper quartile about once in a billion.
    private const int UpperQuartilesInAGap = 15;

    private readonly Dictionary<long, Period> _minutes = [];

    public void Mark(long timeUs)
    {
        if (window.Contains(timeUs))
        {
            ref var minute = ref CollectionsMarshal.GetValueRefOrAddDefault(_minutes, timeUs / Micros.Minute, out bool seen);
            minute = seen ? new(Math.Min(minute.FromUs, timeUs), Math.Max(minute.ToUs, timeUs + 1)) : new(timeUs, timeUs + 1);
        }
    }

    /// <param name="lineBeforeUs">The last line before the window.</param>
    /// <param name="gap">The silence that counts as missing log; null to judge by the log's own pace.</param>
    public PeriodSet Covered(long? lineBeforeUs, TimeSpan? gap)
    {
        var lines = new PeriodSet(_minutes.Values);
        long[] silencesUs = [.. lines.Gaps.Select(silence => silence.LengthUs).Order()];
        long usualUs = silencesUs.Length == 0 ? 0 : silencesUs[(silencesUs.Length - 1) * 3 / 4];
        long gapUs = (long?)gap?.TotalMicroseconds ?? Math.Max(shortestGapUs, UpperQuartilesInAGap * usualUs);
        var quiet = lines.Gaps.Where(silence => silence.LengthUs <= gapUs);
        if (lines.Periods is [var first, ..] && first.FromUs - lineBeforeUs <= gapUs)
        {
            quiet = quiet.Append(new(window.FromUs, first.FromUs));
        }

        return new(lines.Periods.Concat(quiet));
    }
}

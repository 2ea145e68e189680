using OxyPlot.Axes;
using PortPlanner.Planner.Model;

namespace PortPlanner.Reports.Html.Charts;

/// <summary>The charts of stations and flows. Each is null if there is nothing to draw.</summary>
internal static class MessageCharts
{
    public static Figure? Station(StationPlan station, double growth) => station.Curves.All(curve => curve.X.Count == 0) ? null
        : station.Batching is { } batching ? Timeouts(station, batching)
        : Load(station, growth);

    public static Figure? Flow(FlowPlan flow) => flow.Curves is not [{ X: [.., > 0 and double longest] }, ..] ? null
        : Lines(new(Delays(longest), Chart.Linear(0, 1.02, Words.Percent)), flow.Curves)
            .Upright(Ink.Limit, "target", flow.TargetSeconds)
            .Draw("Share of messages within a delay, at the average load");

    private static Figure Load(StationPlan station, double growth)
    {
        var peak = station.Busiest;
        double saturation = peak.GrowthAtSaturation ?? 1;
        double[] known = [peak.Observed.MeanDelaySeconds, peak.Predicted.MeanDelaySeconds ?? 0, station.TargetSeconds ?? 0];
        double top = Math.Max(1.3 * known.Max(), station.Curves.Max(curve => curve.Y.ElementAtOrDefault(curve.Y.Count * 7 / 8)));
        var starving = station.Starving.GroupBy(type => type.Growth, type => type.Name)
            .Where(types => types.Key <= 3 * saturation).ToList();
        double right = 1.05 * Math.Max(Math.Max(1, growth), starving.Select(types => types.Key).Append(saturation).Max());
        var chart = Lines(new(Chart.Linear(0, right, times => $"×{Words.Number(times)}"), Delays(top)), station.Curves)
            .Level(Ink.Limit, "target", station.TargetSeconds)
            .Upright(Ink.Loss, $"saturates at ×{Words.Number(saturation)}", saturation);
        foreach (var types in starving.Skip(1))
        {
            chart.Upright(Ink.Loss, $"{Words.List([.. types])} starves at ×{Words.Number(types.Key)}", types.Key);
        }

        return chart.Dots(Ink.Choice, "today, as observed", (1, peak.Observed.MeanDelaySeconds))
            .Dots(Ink.Wait, "with growth", growth != 1 && peak.Predicted.MeanDelaySeconds is double grown ? [(growth, grown)] : [])
            .Draw("Mean delay, by multiples of the busiest load");
    }

    private static Figure Timeouts(StationPlan station, BatchingAdvice advice)
    {
        static (double, double)[] Point(BatchSettings? settings) =>
            settings?.BusiestDelaySeconds is double seconds ? [(settings.TimeoutSeconds, seconds)] : [];
        double[] delays = [.. station.Curves.SelectMany(curve => curve.Y).Order()];
        double top = 1.2 * Math.Max(delays[delays.Length * 3 / 4], advice.Present.BusiestDelaySeconds ?? 0);
        return Lines(new(Delays(station.Curves.SelectMany(curve => curve.X).Max()), Delays(top)), station.Curves)
            .Dots(Ink.Wait, "present", Point(advice.Present))
            .Dots(Ink.Choice, "advised", Point(advice.Recommended))
            .Draw("Mean delay at the busiest load, by timeout");
    }

    private static LinearAxis Delays(double mostSeconds) =>
        Chart.Linear(0, mostSeconds, seconds => seconds == 0 ? "0" : Words.Delay(seconds));

    private static Chart Lines(Chart chart, IEnumerable<Curve> curves) => curves.Take(Ink.Line6 - Ink.Line1 + 1).Index()
        .Aggregate(chart, (drawn, each) => drawn.Line(Ink.Line1 + (byte)each.Index, each.Item.Name, each.Item.X.Zip(each.Item.Y)));
}

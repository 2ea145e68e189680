namespace PortPlanner.Solvers.Network;

/// <summary>Finds the cheapest service rates that meet some delay targets.</summary>
/// <remarks>
/// A channel with mean delay d costs price x (load + 1 / d), and any mean or percentile h is homogeneous in the d's. Near the
/// present d's, h^q is taken as h0^q x sum(e_i (d_i / d0_i)^q), with e the elasticities. That is exact for a mean with q = 1,
/// where one target gives Kleinrock's square-root rule; for percentiles q > 1 damps the step. The Lagrangian then separates
/// by channel, and each target's multiplier is scaled until it is met or is of no weight.
/// </remarks>
internal sealed class CapacityDesign(
    NetworkModel model, RoutedTraffic traffic, List<(DelayTarget Target, RouteShare[] Routes)> targets, double maxUtilization)
{
    private const int MostRounds = 150;
    private const int MultiplierRounds = 20;

    // It stops when eight rounds save less than this share of the cost.
    private const double Settled = 1e-6;

    private readonly double[] _longestDelays = Array.ConvertAll(traffic.Loads, load => maxUtilization / (load * (1 - maxUtilization)));
    private readonly int[] _used = [.. targets.SelectMany(each => each.Routes).SelectMany(route => route.Channels).Distinct()];
    private readonly double[] _multipliers = [.. targets.Select(_ => 1.0)];

    public double[] ServiceRates()
    {
        // The means give the start.
        double[] delays = [.. _longestDelays.Select(longest => Math.Min(longest, 1))];
        delays = Step(delays, Measure(delays, meansOnly: true), power: 1);
        double[] best = delays, lastMove = new double[delays.Length];
        double power = targets.Exists(each => each.Target.Percentile is not null) ? 2 : 1;
        List<double> bestCosts = [double.PositiveInfinity];
        while (bestCosts.Count < MostRounds
            && !(bestCosts is [.., double earlier, _, _, _, _, _, _, _, double last] && earlier / last < 1 + Settled))
        {
            // By homogeneity, shortening every delay by the worst excess meets every target.
            var measures = Measure(delays, meansOnly: false);
            double excess = Math.Max(1, measures.Max(measure => measure.Excess));
            double cost = excess * _used.Sum(each => Price(each) / delays[each]);
            best = cost < bestCosts[^1] ? Array.ConvertAll(delays, delay => delay / excess) : best;
            bestCosts.Add(Math.Min(cost, bestCosts[^1]));

            double[] next = Step(delays, measures, power), move = [.. next.Zip(delays, (after, before) => Math.Log(after / before))];
            bool overshoots = _used.Sum(each => move[each] * lastMove[each]) < -0.5 * _used.Sum(each => lastMove[each] * lastMove[each]);
            (delays, lastMove, power) = (next, move, power > 1 && overshoots ? Math.Min(16, power * 1.5) : power);
        }

        double[] rates = [.. model.Channels.Zip(traffic.Loads, (channel, load) => Math.Max(channel.ServiceRate, load / maxUtilization))];

        // A hair more, so that rounding leaves no target missed.
        Array.ForEach(_used, each => rates[each] = (traffic.Loads[each] * (1 + 1e-15)) + ((1 + 1e-11) / best[each]));
        return rates;
    }

    private double Price(int channel) => model.Channels[channel].Cost;

    private Measured[] Measure(double[] delays, bool meansOnly)
    {
        double[] spareRates = Array.ConvertAll(delays, delay => 1 / delay);
        return [.. targets.AsParallel().AsOrdered().Select(each =>
        {
            var delay = RoutedTraffic.Delay(each.Routes, spareRates);
            double? time = !meansOnly && each.Target.Percentile is double share ? delay.Percentile(share) : null;

            // Lengthening a channel's delay moves the tail by the density of the route with that channel taken twice.
            double Pull(int[] route, int channel) =>
                time is double at ? ExponentialSum.At([.. route.Append(channel).Select(hop => spareRates[hop])], at).Density : 1;
            var pulls = each.Routes
                .SelectMany(route =>
                route.Channels.Select(channel => (channel, pull: route.Weight * delays[channel] * Pull(route.Channels, channel))))
                .AggregateBy(hop => hop.channel, 0.0, (sum, hop) => sum + hop.pull).ToList();
            double total = Math.Max(double.Epsilon, pulls.Sum(pull => pull.Value));
            return new Measured((time ?? delay.Mean) / each.Target.Delay, [.. pulls.Select(pull => (pull.Key, pull.Value / total))]);
        })];
    }

    private double[] Step(double[] delays, Measured[] measures, double power)
    {
        double[] ratios = [.. delays.Select(_ => 1.0)], powers = new double[delays.Length];
        for (int round = 0; round < MultiplierRounds; round++)
        {
            double[] pulls = new double[delays.Length];
            for (int target = 0; target < measures.Length; target++)
            {
                foreach (var (channel, elasticity) in measures[target].Elasticities)
                {
                    pulls[channel] += _multipliers[target] * elasticity;
                }
            }

            foreach (int each in _used)
            {
                // A percentile's elasticities hold only nearby.
                double ratio = Math.Pow(Price(each) / (delays[each] * pulls[each]), 1 / (power + 1));
                ratios[each] = Math.Min(power > 1 ? Math.Clamp(ratio, 0.25, 2) : ratio, _longestDelays[each] / delays[each]);
                powers[each] = Math.Pow(ratios[each], power);
            }

            for (int target = 0; target < measures.Length; target++)
            {
                double excess = measures[target].Excess
                    * Math.Pow(measures[target].Elasticities.Sum(each => each.Elasticity * powers[each.Channel]), 1 / power);

                // A slack target's multiplier is kept from vanishing, so that it can come back if the target binds again.
                double least = 1e-12 * measures[target]
                    .Elasticities.Min(each => Price(each.Channel) / (delays[each.Channel] * ratios[each.Channel]));
                _multipliers[target] = Math.Clamp(_multipliers[target] * Math.Pow(excess, power + 1), least, 1e200);
            }
        }

        return [.. delays.Zip(ratios, (delay, ratio) => delay * ratio)];
    }

    /// <param name="Excess">A target's delay over what it allows.</param>
    /// <param name="Elasticities">The share of a relative change in each channel's delay that shows in the target's.</param>
    private sealed record Measured(double Excess, (int Channel, double Elasticity)[] Elasticities);
}

using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Batching;

/// <summary>
/// The time from one transfer to the next: its arrivals, and the services that it has room for, up to the processor's capacity.
/// It ends by timeout, and the two are then independent, or with the full number collected.
/// </summary>
/// <param name="Arrivals">The chance of each number of arrivals. The last entry is the full number, and the rest are timeouts.</param>
/// <param name="ServicesIfTimedOut">Their distribution, given a timeout.</param>
/// <param name="ServicesAndCollected">Their distribution jointly with the full number having been collected.</param>
/// <param name="OverheadTime">The mean time that goes on overhead.</param>
internal sealed record Interval(double[] Arrivals, double[] ServicesIfTimedOut, double[] ServicesAndCollected, double OverheadTime)
{
    public int Collect => Arrivals.Length - 1;

    public double[] Services
    {
        get
        {
            double[] services = [.. ServicesAndCollected];
            Rows.Add(services, Arrivals[..Collect].Sum(), ServicesIfTimedOut);
            return services;
        }
    }

    /// <summary>What a full work queue can lose in it, less what arrives: the chain's drift, with the sign of stability.</summary>
    public double Slack => Counts.Mean(Services) - Counts.Mean(Arrivals);

    /// <summary>The paper's interval, whose timer starts at the transfer. Every variant has it while messages are left behind.</summary>
    public static Interval Timed(BatchingModel model, int collect, double timeout, double overhead)
    {
        double rate = model.ArrivalRate, active = Math.Max(0, timeout - overhead);

        // A number that is out of reach behaves like any other such, and a smaller one is less work.
        collect = (int)Math.Min(collect, Counts.PoissonReach(rate * timeout));
        double[] arrivals = Counts.Poisson(rate * timeout, collect), early = Counts.Poisson(rate * Math.Min(timeout, overhead), collect);
        double[] collected = new double[model.Capacity + 1];
        collected[0] = early[collect];
        double[] events = Counts.AtLeast(Counts.Poisson((rate + model.ServiceRate) * active, collect + model.Capacity));
        for (int during = 0; during < collect && arrivals[collect] > 0; during++)
        {
            if (early[during] > 0)
            {
                Counts.AddRace(collected, early[during], collect - during, model.ServiceRate / rate, events);
            }
        }

        // The last entry is what remains, unless that is only rounding.
        double rest = arrivals[collect] - collected.Sum();
        collected[^1] = rest > 1e-13 * arrivals[collect] ? rest : 0;
        return new(arrivals, Counts.Poisson(model.ServiceRate * active, model.Capacity), collected, Counts.Mean(early) / rate);
    }

    /// <summary>The interval after a transfer that emptied the mailbox. Stability makes the timeout longer than the overhead.</summary>
    public static Interval Fresh(BatchingModel model, int collect, double timeout, Interval timed) =>
        model.TimerStarts == TimerStart.FirstMessage ? Lingering(model, Timed(model, collect - 1, timeout, model.Overhead))
        : model.EmptyTransfers ? timed
        : SkippingEmpty(timed, Timed(model, collect, timeout, 0));

    /// <summary>
    /// An exponential wait for the first message, then a timed interval for the rest. Only the sum matters, so the wait is
    /// put last. Any overhead that the timed part leaves outlasts the wait, or else the wait starts afresh when it ends.
    /// </summary>
    private static Interval Lingering(BatchingModel model, Interval rest)
    {
        double rate = model.ArrivalRate, outlasted = Counts.Poisson(rate * model.Overhead, rest.Collect + 1)[^1];
        double[] duringWait = Counts.Repeated(Rows.Unit(model.Capacity + 1, 1), rate / (rate + model.ServiceRate));
        double[] collected =
            Counts.Sum([Math.Max(0, rest.ServicesAndCollected[0] - outlasted), .. rest.ServicesAndCollected[1..]], duringWait);
        collected[0] += outlasted;
        return new([0, .. rest.Arrivals], Counts.Sum(rest.ServicesIfTimedOut, duringWait), collected,
            rest.OverheadTime + (outlasted / rate));
    }

    /// <summary>The timed interval if it has a message. Otherwise more follow, free of overhead, until one has.</summary>
    private static Interval SkippingEmpty(Interval timed, Interval free)
    {
        double empty = timed.Arrivals[0], notEmpty = timed.Arrivals[1..].Sum();
        double[] whileEmpty = Counts.Sum(timed.ServicesIfTimedOut, Counts.Repeated(free.ServicesIfTimedOut, notEmpty));
        double[] Mix(Func<Interval, double[]> services, double scale)
        {
            double[] mixed = Rows.Scaled(Counts.Sum(whileEmpty, services(free)), empty * scale);
            Rows.Add(mixed, notEmpty * scale, services(timed));
            return mixed;
        }

        return new(
            [0, .. Rows.Scaled(timed.Arrivals[1..], 1 / notEmpty)],
            Mix(each => each.ServicesIfTimedOut, 1),
            Mix(each => each.ServicesAndCollected, 1 / notEmpty),
            timed.OverheadTime);
    }
}

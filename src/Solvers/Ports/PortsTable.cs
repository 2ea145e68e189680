namespace PortPlanner.Solvers.Ports;

/// <summary>The service at every port count, without solving each count afresh.</summary>
/// <remarks>
/// All sums are relative to the weight of state s, where the last of s ports has just been taken. The states below s
/// do not depend on s, so their sum follows Erlang B's recurrence, which damps rounding errors. The queue's sum is
/// empty (Erlang B, Engset) or geometric (Erlang C). With a population or patience it has no recurrence in s, and
/// is added up until its terms vanish.
/// </remarks>
internal static class PortsTable
{
    // One side of the distribution outweighs the other so far that the other cannot change a double.
    private const double Overwhelming = 1e20;

    public static IEnumerable<PortsService> Rows(PortsModel model, int fromPorts)
    {
        double arrivalsBelow = 0;
        for (int ports = 1; ports <= PortsModel.MaxSize; ports++)
        {
            double births = model.Births(ports - 1);
            arrivalsBelow = births > 0 ? (arrivalsBelow + births) * ports / births : double.PositiveInfinity;
            if (ports >= fromPorts)
            {
                yield return Row(model, ports, arrivalsBelow);
            }
        }
    }

    private static PortsService Row(PortsModel model, int ports, double arrivalsBelow)
    {
        if (!model.IsStable(ports))
        {
            return new(ports, 0, null);
        }

        if (double.IsInfinity(arrivalsBelow))
        {
            return new(ports, 1, 0);
        }

        if (Queue(model, ports, arrivalsBelow) is not var (arrivalsFull, waiting))
        {
            return new(ports, 0, SaturatedWait(model, ports));
        }

        double arrivals = arrivalsBelow + arrivalsFull;
        return new(ports, arrivalsBelow / arrivals, model.MeanHold * waiting / arrivals);
    }

    /// <summary>Arrivals and queue length summed over the full states; null if a port is as good as never free.</summary>
    private static (double Arrivals, double Waiting)? Queue(PortsModel model, int ports, double arrivalsBelow)
    {
        if (model.WhenFull == WhenFull.Refuse)
        {
            return (model.Births(ports), 0);
        }

        if (model.IsErlangC)
        {
            double weights = ports / model.Slack(ports);
            return (model.Intensity * weights, weights * model.Intensity / model.Slack(ports));
        }

        double arrivals = 0, waiting = 0, weight = 1;
        for (long n = ports; weight * (n - ports + 1) > waiting / Overwhelming; n++)
        {
            arrivals += weight * model.Births(n);
            waiting += weight * (n - ports);
            weight *= model.Births(n) / model.Deaths(n + 1, ports);
            if (arrivals > Overwhelming * arrivalsBelow)
            {
                return null;
            }
        }

        return (arrivals, waiting);
    }

    /// <summary>With every port always busy, arrivals = completions + abandonments fixes the mean queue.</summary>
    private static double SaturatedWait(PortsModel model, int ports)
    {
        double lostPerWaiter = model.Impatience + (model.Population is null ? 0 : model.Intensity);
        double waiting = (model.Births(ports) - ports) / lostPerWaiter;
        return model.MeanHold * waiting / (ports + (waiting * model.Impatience));
    }
}

namespace PortPlanner.Estimation.Requests.Holds;

/// <summary>How long a class's ports are held.</summary>
internal sealed record HoldEstimate
{
    /// <summary>Holds that ended normally.</summary>
    public int Completed { get; init; }

    public int Open { get; init; }

    public int Cut { get; init; }

    /// <summary>Holds that were given up on, those begun before the window included.</summary>
    public int Lost { get; init; }

    /// <summary>Those of the lost that the log does not show to be over; null if there are none.</summary>
    public GivenUp? GivenUp { get; init; }

    /// <summary>The ports of holds that began before the window and end after it.</summary>
    public long SpanningPorts { get; init; }

    /// <summary>Over the holds that ended normally.</summary>
    public double? MeanSeconds { get; init; }

    /// <summary>The mean that allows for open and cut holds, which tend to be the long ones.</summary>
    public double? CensoredMeanSeconds { get; init; }

    /// <summary>Ports a request, weighted by the time held. The load in ports is this times the load in requests.</summary>
    public double MeanPorts { get; init; } = 1;

    /// <summary>Ports a request, weighted by port time: the variance of the ports in use over their mean.</summary>
    public double Peakedness { get; init; } = 1;

    public static HoldEstimate Of(ArraySegment<Request> requests)
    {
        double completedUs = 0, heldUs = 0, portUs = 0, squaredPortUs = 0;
        int holds = 0, completed = 0, cut = 0;
        foreach (ref readonly var hold in requests.AsSpan())
        {
            if (hold.State <= RequestState.Open)
            {
                holds++;
                completed += hold.State == RequestState.Completed ? 1 : 0;
                completedUs += hold.State == RequestState.Completed ? hold.HoldUs : 0;
                cut += hold.State is RequestState.Cut or RequestState.ShutDown ? 1 : 0;
                heldUs += hold.HoldUs;
                portUs += (double)hold.HoldUs * hold.Units;
                squaredPortUs += (double)hold.HoldUs * hold.Units * hold.Units;
            }
        }

        double? mean = completed == 0 ? null : Micros.ToSeconds(completedUs / completed);
        double ports = heldUs > 0 ? portUs / heldUs : requests.Count > 0 ? requests.Average(request => request.Units) : 1;
        return new()
        {
            Completed = completed,
            Cut = cut,
            Open = holds - completed - cut,
            MeanSeconds = mean,
            CensoredMeanSeconds = holds == completed ? mean : Micros.ToSeconds(SurvivalCurve.OfHoldsUs(requests).Mean),
            MeanPorts = ports,
            Peakedness = heldUs > 0 ? squaredPortUs / portUs : ports,
        };
    }
}

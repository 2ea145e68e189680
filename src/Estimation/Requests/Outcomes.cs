namespace PortPlanner.Estimation.Requests;

/// <summary>What happened to a class's requests.</summary>
internal sealed record Outcomes
{
    public int Requests => Connects + Abandoned + Refused + StillWaiting;

    public int Connects { get; init; }

    public int ConnectsAfterWait { get; init; }

    public int Abandoned { get; init; }

    public int Refused { get; init; }

    /// <summary>Queued, with no outcome in the log.</summary>
    public int StillWaiting { get; init; }

    /// <summary>Every refusal logged, retries included.</summary>
    public long Refusals { get; init; }

    /// <summary>The ports that the largest request wanted.</summary>
    public int MostUnits { get; init; }

    /// <summary>Whether any request joined a queue, as opposed to retrying.</summary>
    public bool ShowsQueue { get; init; }

    /// <summary>Over the requests that connected or abandoned.</summary>
    public double? MeanWaitSeconds { get; init; }

    public double? LongestWaitSeconds { get; init; }

    public static Outcomes Of(ReadOnlySpan<Request> requests)
    {
        int connects = 0, afterWait = 0, abandoned = 0, refused = 0, mostUnits = 0;
        long refusals = 0, longestUs = 0;
        double totalWaitUs = 0;
        bool showsQueue = false;
        foreach (ref readonly var request in requests)
        {
            connects += request.IsConnected ? 1 : 0;
            afterWait += request.IsConnected && (request.WaitUs > 0 || request.Refusals > 0) ? 1 : 0;
            abandoned += request.State == RequestState.Abandoned ? 1 : 0;
            refused += request.State == RequestState.Refused ? 1 : 0;
            refusals += request.Refusals;
            mostUnits = Math.Max(mostUnits, request.Units);
            showsQueue |= request.Refusals == 0 && (request.WaitUs > 0 || !request.IsConnected);
            long waitUs = request.IsConnected || request.State == RequestState.Abandoned ? request.WaitUs : 0;
            (totalWaitUs, longestUs) = (totalWaitUs + waitUs, Math.Max(longestUs, waitUs));
        }

        int timed = connects + abandoned;
        return new()
        {
            Connects = connects,
            ConnectsAfterWait = afterWait,
            Abandoned = abandoned,
            Refused = refused,
            StillWaiting = requests.Length - timed - refused,
            Refusals = refusals,
            MostUnits = mostUnits,
            ShowsQueue = showsQueue,
            MeanWaitSeconds = timed == 0 ? null : Micros.ToSeconds(totalWaitUs / timed),
            LongestWaitSeconds = timed == 0 ? null : Micros.ToSeconds(longestUs),
        };
    }
}

using PortPlanner.Estimation.Requests.Holds;

namespace PortPlanner.Estimation.Requests;

/// <summary>How long a class's requests will wait. One that connected shows only that its patience outlasted its wait.</summary>
internal sealed class Patience
{
    private readonly SurvivalCurve _curve;

    private Patience(List<(long WaitUs, bool GaveUp)> queued)
    {
        _curve = new(queued);
        MeanUs = queued.Sum(each => (double)each.WaitUs) / queued.Count(each => each.GaveUp);
    }

    /// <summary>All the time queued over the number that gave up: the estimate for exponential patience.</summary>
    public double MeanUs { get; }

    /// <summary>Null if no request gave up.</summary>
    public static Patience? Of(Request[] requests) => !Array.Exists(requests, request => request.State == RequestState.Abandoned) ? null
        : new([.. requests
            .Where(request => request.State == RequestState.Abandoned || request is { IsConnected: true, WaitUs: > 0, Refusals: 0 })
            .Select(request => (request.WaitUs, request.State == RequestState.Abandoned))]);

    /// <summary>The patience of one request: its own if the log shows it, else drawn from those that outlast its wait.</summary>
    public double DrawUs(in Request request, Random random)
    {
        if (request.State == RequestState.Abandoned)
        {
            return request.WaitUs;
        }

        // Past the longest wait seen the log says nothing, so the average rate of giving up is carried on.
        double ended = request.WaitUs > 0 ? _curve.EndedBy(request.WaitUs) : 0;
        return _curve.Quantile(ended + (random.NextDouble() * (1 - ended)))
            ?? (Math.Max(_curve.Longest, request.WaitUs) - (MeanUs * Math.Log(1 - random.NextDouble())));
    }
}

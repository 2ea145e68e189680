using PortPlanner.Estimation.Periods;

namespace PortPlanner.Estimation.Requests.Holds;

/// <summary>Limits each request to what the log showed of it.</summary>
internal static class Censoring
{
    /// <summary>The request as it would be stored had the log ended at a time.</summary>
    public static Request AsOf(in Request request, long endUs)
    {
        if (request.StartedUs >= endUs)
        {
            var state = request.Refusals > 0 ? RequestState.Refused : RequestState.Waiting;
            return request with { State = state, WaitUs = 0, HoldUs = 0 };
        }

        return request.EndedUs >= endUs ? request with { State = RequestState.Open, HoldUs = 0 } : request;
    }

    /// <summary>An open hold lasts to the last line; one cut by a restart after a gap, to the last line before the gap.</summary>
    public static Request WithinLog(Request request, PeriodSet covered)
    {
        if (request.State == RequestState.Open)
        {
            return request with
            {
                HoldUs = Math.Max(0, covered.Periods[^1].ToUs - 1 - request.StartedUs),
                EndRank = int.MaxValue
            };
        }

        if (request.State != RequestState.Cut || covered.LastStartingBy(request.EndedUs) is not (>= 0 and int index))
        {
            return request;
        }

        // A start banner's lines come seconds before the restart itself.
        long resumedUs = covered.Periods[index].FromUs;
        bool followsGap = request.StartedUs < resumedUs && request.EndedUs - resumedUs < Micros.Minute;
        long lastSeenUs = index == 0 ? request.StartedUs : covered.Periods[index - 1].ToUs - 1;
        return followsGap
            ? request with { HoldUs = Math.Max(0, lastSeenUs - request.StartedUs), EndRank = int.MaxValue }
            : request;
    }
}

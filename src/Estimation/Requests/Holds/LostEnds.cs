using PortPlanner.Estimation.Periods;

namespace PortPlanner.Estimation.Requests.Holds;

/// <summary>Gives up on holds whose end never reached the log, and shortens them to the class's mean.</summary>
internal sealed class LostEnds(PeriodSet covered, TimeSpan shortestLostHold, TimeSpan? configuredAge)
{
    // An unended hold is believed until it has lasted this many times the longest that did end.
    private const int TimesLongest = 3;

    private readonly Period[] _missingDays = [.. covered.Gaps.Where(gap => gap.LengthUs > Micros.Day)];

    /// <param name="requests">One class's requests, by arrival. They are changed in place.</param>
    public void Repair(Request[] requests)
    {
        var chains = HoldChain.Find(requests);
        HashSet<int> chained = [.. chains.SelectMany(chain => chain.Members)];
        long longestUs = requests
            .Where((request, index) => request.State <= RequestState.ShutDown && !chained.Contains(index))
            .Select(request => request.HoldUs)
            .Concat(chains.Select(chain => chain.LongestEndedUs))
            .DefaultIfEmpty()
            .Max();
        foreach (var chain in chains)
        {
            chain.Lose(
                chain.Suspects.Where(index => IsTooOld(new(requests[index].StartedUs, chain.LastSeenUs), longestUs)).ToHashSet());
        }

        double? meanUs = requests.Where(request => request.State == RequestState.Completed)
            .Average(request => (double?)request.HoldUs);
        long typicalUs = (long?)meanUs ?? (long?)configuredAge?.TotalMicroseconds ?? long.MaxValue;
        foreach (ref var request in requests.AsSpan())
        {
            request = request.State == RequestState.Lost
                ? request with { HoldUs = Math.Min(request.HoldUs, typicalUs) }
                : request;
        }
    }

    private bool IsTooOld(Period held, long longestUs)
    {
        if (configuredAge is { } age)
        {
            return held.LengthUs > age.TotalMicroseconds;
        }

        // Even a log that records every end loses those of its missing days.
        bool spansGap = Array.Exists(_missingDays, gap => held.Contains(gap.FromUs - 1));
        double shortestUs = spansGap ? Micros.Day : shortestLostHold.TotalMicroseconds;

        // Where no hold has ended, long ones may be all that the class has.
        return longestUs > 0 && held.LengthUs > Math.Max(shortestUs, TimesLongest * longestUs);
    }
}

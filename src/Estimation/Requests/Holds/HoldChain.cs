namespace PortPlanner.Estimation.Requests.Holds;

/// <summary>A run of one terminal's holds, each overlapping the next, of which the last is unended.</summary>
/// <remarks>
/// Where holds pair by terminal, oldest first, a lost end does not leave its own hold open. It makes each later
/// disconnect close the hold before its own, and leaves the newest open. Pairing newest first shows which it was.
/// </remarks>
internal sealed class HoldChain
{
    private const double MostBusyShare = 0.75;

    private readonly Request[] _requests;

    private HoldChain(Request[] requests, List<int> members)
    {
        (_requests, Members) = (requests, members);
        Queue<Request> ends = new(members.Select(index => requests[index]).Where(hold => !IsUnended(hold)));
        Stack<int> open = [];
        Dictionary<int, (int OpenBefore, long LengthUs)> closed = [];
        foreach (int index in members.Append(-1))
        {
            while (open.Count > 0 && ends.TryPeek(out var end) && (index < 0 || EndsBefore(end, requests[index])))
            {
                int newest = open.Pop();
                closed[newest] = (open.Count, ends.Dequeue().EndedUs - requests[newest].StartedUs);
            }

            open.Push(index);
        }

        // Without the holds that never closed, the terminal must be one that comes and goes. A gateway or a batch
        // node has not lost an end just because it always holds something.
        List<int> neverClosed = [.. open.Skip(1).Reverse()];
        var visits = closed.Where(each => each.Value.OpenBefore == CountBelow(neverClosed, each.Key)).ToList();
        bool isShifted = visits.Count * 2 >= closed.Count
            && visits.Sum(each => (double)each.Value.LengthUs) <= MostBusyShare * (LastSeenUs - requests[members[0]].StartedUs);
        Suspects = isShifted ? neverClosed : members.FindAll(index => IsUnended(requests[index]));
        LongestEndedUs = isShifted
            ? closed.Values.Select(each => each.LengthUs).DefaultIfEmpty().Max()
            : members.Max(index => IsUnended(requests[index]) ? 0 : requests[index].HoldUs);
    }

    /// <summary>Indexes into the class's requests, oldest first.</summary>
    public IReadOnlyList<int> Members { get; }

    /// <summary>The members whose ends the log does not have.</summary>
    public IReadOnlyList<int> Suspects { get; }

    /// <summary>The longest of the other members.</summary>
    public long LongestEndedUs { get; }

    public long LastSeenUs => _requests[Members[^1]].EndedUs;

    /// <param name="requests">One class's requests, by arrival.</param>
    public static List<HoldChain> Find(Request[] requests)
    {
        List<List<int>> chains = [];
        Dictionary<(int Terminal, int Units), List<int>> growing = [];
        for (int index = requests.Length - 1; index >= 0; index--)
        {
            var hold = requests[index];
            var key = (hold.TerminalId, hold.Units);
            bool canLink = hold.IsConnected && hold.ByTerminal;
            if (canLink && growing.Count > 0 && growing.TryGetValue(key, out var chain) && !EndsBefore(hold, requests[chain[^1]]))
            {
                chain.Add(index);
            }
            else if (IsUnended(hold))
            {
                chains.Add([index]);
                if (canLink)
                {
                    growing[key] = chains[^1];
                }
            }
            else if (canLink)
            {
                growing.Remove(key);
            }
        }

        return chains.ConvertAll(newestFirst => new HoldChain(requests, [.. Enumerable.Reverse(newestFirst)]));
    }

    /// <summary>Marks some suspects as lost, and gives the logged ends to the other members in turn.</summary>
    public void Lose(IReadOnlySet<int> lost)
    {
        Queue<Request> ends = new(Members.Select(index => _requests[index]));
        foreach (int index in Members)
        {
            var hold = _requests[index];
            var end = lost.Contains(index) ? hold with { State = RequestState.Lost } : ends.Dequeue();
            _requests[index] = hold with
            {
                State = end.State,
                HoldUs = Math.Max(0, end.EndedUs - hold.StartedUs),
                EndRank = end.EndRank
            };
        }
    }

    private static bool IsUnended(in Request hold) => hold.State is RequestState.Open or RequestState.Cut;

    private static bool EndsBefore(in Request earlier, in Request later) =>
        (earlier.EndedUs, earlier.EndRank).CompareTo((later.StartedUs, later.StartRank)) < 0;

    private static int CountBelow(List<int> sorted, int value) =>
        sorted.BinarySearch(value) is var found && found < 0 ? ~found : found;
}

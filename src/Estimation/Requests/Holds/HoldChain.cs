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

    private HoldChain(Request[] requests, List<int> members, IReadOnlySet<int> endLater)
    {
        (_requests, Members) = (requests, members);
        var (closed, neverClosed) = PairNewestFirst();
        var unended = members.FindAll(index => IsUnended(requests[index]) && !endLater.Contains(index));
        if (ComesAndGoes(closed, neverClosed))
        {
            Suspects = [.. neverClosed.Take(unended.Count)];
            LongestEndedUs = closed.Select(each => each.LengthUs).DefaultIfEmpty().Max();
        }
        else
        {
            Suspects = unended;
            LongestEndedUs = members.Max(index => IsUnended(requests[index]) ? 0 : requests[index].HoldUs);
        }
    }

    /// <summary>Indexes into the class's requests, oldest first.</summary>
    public IReadOnlyList<int> Members { get; }

    /// <summary>The members whose ends the log does not have.</summary>
    public IReadOnlyList<int> Suspects { get; }

    /// <summary>The longest of the other members.</summary>
    public long LongestEndedUs { get; }

    public long LastSeenUs => _requests[Members[^1]].EndedUs;

    /// <param name="requests">One class's requests, by arrival.</param>
    /// <param name="endLater">The indexes of those that are open only because the window ends before they do.</param>
    public static List<HoldChain> Find(Request[] requests, IReadOnlySet<int> endLater)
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

        return chains.ConvertAll(newestFirst => new HoldChain(requests, [.. Enumerable.Reverse(newestFirst)], endLater));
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

    public static bool IsUnended(in Request hold) => hold.State is RequestState.Open or RequestState.Cut;

    public static bool EndsBefore(in Request earlier, in Request later) =>
        (earlier.EndedUs, earlier.EndRank).CompareTo((later.StartedUs, later.StartRank)) < 0;

    private static int CountBelow(List<int> sorted, int value) =>
        sorted.BinarySearch(value) is var found && found < 0 ? ~found : found;

    private (List<ClosedHold> Closed, List<int> NeverClosed) PairNewestFirst()
    {
        Queue<Request> ends = new(Members.Select(index => _requests[index]).Where(hold => !IsUnended(hold)));
        Stack<int> open = [];
        List<ClosedHold> closed = [];
        void CloseBefore(Request? next)
        {
            while (open.Count > 0 && ends.TryPeek(out var end) && (next is null || EndsBefore(end, next.Value)))
            {
                int newest = open.Pop();
                closed.Add(new(newest, open.Count, ends.Dequeue().EndedUs - _requests[newest].StartedUs));
            }
        }

        foreach (int index in Members)
        {
            CloseBefore(_requests[index]);
            open.Push(index);
        }

        CloseBefore(null);
        return (closed, [.. open.Reverse()]);
    }

    /// <summary>
    /// Whether the terminal is often idle, apart from the holds that never closed. A gateway or a batch node has not lost an end
    /// just because it always holds something.
    /// </summary>
    private bool ComesAndGoes(List<ClosedHold> closed, List<int> neverClosed)
    {
        var visits = closed.FindAll(each => each.OpenBefore == CountBelow(neverClosed, each.Index));
        return visits.Count * 2 >= closed.Count
            && visits.Sum(each => (double)each.LengthUs) <= MostBusyShare * (LastSeenUs - _requests[Members[0]].StartedUs);
    }

    private readonly record struct ClosedHold(int Index, int OpenBefore, long LengthUs);
}

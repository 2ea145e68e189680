using PortPlanner.Estimation.Periods;
using PortPlanner.Ingest.Store;

namespace PortPlanner.Estimation.Holds;

/// <summary>How many ports a class had in use at once.</summary>
/// <param name="Peak">The most at any moment of the window.</param>
/// <param name="TerminalHeldSeveral">Whether some terminal had more than one.</param>
internal readonly record struct Occupancy(long Peak, bool TerminalHeldSeveral)
{
    public static Occupancy Of(IReadOnlyList<Request> traffic, Period window)
    {
        Request[] holds = [.. traffic.Where(request => request.IsConnected && request.EndedUs >= window.FromUs)];
        Array.Sort([.. holds.Select(hold => (hold.StartedUs, hold.StartRank))], holds);
        var ends = new PriorityQueue<(int Units, int TerminalId), (long TimeUs, int Rank)>();
        HashSet<int> holding = [];
        long inUse = 0, peak = 0;
        bool heldSeveral = false;
        foreach (var hold in holds)
        {
            while (ends.TryPeek(out var ended, out var end) && end.CompareTo((hold.StartedUs, hold.StartRank)) < 0)
            {
                ends.Dequeue();
                inUse -= ended.Units;
                holding.Remove(ended.TerminalId);
            }

            ends.Enqueue((hold.Units, hold.TerminalId), (hold.EndedUs, hold.EndRank));
            inUse += hold.Units;
            peak = Math.Max(peak, inUse);
            heldSeveral |= hold.TerminalId != 0 && (!holding.Add(hold.TerminalId) || hold.Units > 1);
        }

        return new(peak, heldSeveral);
    }
}

using PortPlanner.Estimation.Periods;
using PortPlanner.Ingest.Store;

namespace PortPlanner.Estimation.Holds;

/// <summary>How many ports a class had in use at once.</summary>
/// <param name="Peak">The most at any moment of the window.</param>
/// <param name="TerminalHeldSeveral">Whether some terminal had more than one.</param>
/// <param name="ConnectsToPeak">The connects that took the last of the peak's ports.</param>
/// <param name="ConnectsToOneBelow">Those that left one of them free.</param>
internal readonly record struct Occupancy(long Peak, bool TerminalHeldSeveral, int ConnectsToPeak, int ConnectsToOneBelow)
{
    public static Occupancy Of(IReadOnlyList<Request> traffic, Period window)
    {
        Request[] holds = [.. traffic.Where(request => request.IsConnected && request.EndedUs >= window.FromUs)];
        Array.Sort([.. holds.Select(hold => (hold.StartedUs, hold.StartRank))], holds);
        var ends = new PriorityQueue<(int Units, int TerminalId), (long TimeUs, int Rank)>();
        HashSet<int> holding = [];
        long inUse = 0, peak = 0;
        int toPeak = 0, toOneBelow = 0;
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
            (peak, toPeak, toOneBelow) = inUse > peak ? (inUse, 0, inUse == peak + 1 ? toPeak : 0) : (peak, toPeak, toOneBelow);
            (toPeak, toOneBelow) = (toPeak + (inUse == peak ? 1 : 0), toOneBelow + (inUse == peak - 1 ? 1 : 0));
            heldSeveral |= hold.TerminalId != 0 && (!holding.Add(hold.TerminalId) || hold.Units > 1);
        }

        return new(peak, heldSeveral, toPeak, toOneBelow);
    }
}

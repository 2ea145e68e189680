using System.Collections;

namespace PortPlanner.Estimation.Requests.Holds;

/// <summary>How many ports a class had in use at once.</summary>
internal sealed class Occupancy
{
    private readonly PriorityQueue<(int Units, int TerminalId), Moment> _ends = new();
    private readonly BitArray _holding;
    private readonly UsageGrid _grid;
    private long _inUse;
    private int _slot;

    /// <param name="traffic">By arrival.</param>
    /// <param name="window">Holds that ended before it do not count.</param>
    /// <param name="grid">For <see cref="PeakBySlot"/>.</param>
    /// <param name="terminals">One more than the highest terminal.</param>
    public Occupancy(Request[] traffic, Period window, UsageGrid grid, int terminals)
    {
        // Requests start in nearly the order in which they arrive, so only those that wait need a place in line.
        (_grid, _holding) = (grid, new(terminals));
        var waiting = new PriorityQueue<int, Moment>();
        for (int index = 0; index <= traffic.Length; index++)
        {
            long arrivedUs = index < traffic.Length ? traffic[index].ArrivedUs : long.MaxValue;
            while (waiting.TryPeek(out int first, out var start) && start.TimeUs < arrivedUs)
            {
                waiting.Dequeue();
                Start(traffic[first], start);
            }

            if (index < traffic.Length && traffic[index] is { IsConnected: true } hold && hold.EndedUs >= window.FromUs)
            {
                if (hold.WaitUs == 0 && waiting.Count == 0 && index + 1 < traffic.Length && traffic[index + 1].ArrivedUs > arrivedUs)
                {
                    Start(hold, new(arrivedUs, hold.StartRank));
                }
                else
                {
                    waiting.Enqueue(index, new(hold.StartedUs, hold.StartRank));
                }
            }
        }

        EndBefore(new(grid.Span.ToUs - 1, 0));
    }

    /// <summary>The most at any moment of the window.</summary>
    public long Peak { get; private set; }

    public long[] PeakBySlot { get; } = new long[UsageGrid.Slots];

    /// <summary>Whether some terminal had more than one.</summary>
    public bool TerminalHeldSeveral { get; private set; }

    /// <summary>The connects that took the last of the peak's ports.</summary>
    public int ConnectsToPeak { get; private set; }

    /// <summary>Those that left one of them free.</summary>
    public int ConnectsToOneBelow { get; private set; }

    private void Start(in Request hold, Moment start)
    {
        EndBefore(start);
        _ends.Enqueue((hold.Units, hold.TerminalId), new(hold.EndedUs, hold.EndRank));
        _inUse += hold.Units;
        PeakBySlot[_slot] = Math.Max(PeakBySlot[_slot], _inUse);
        if (_inUse > Peak)
        {
            (Peak, ConnectsToPeak, ConnectsToOneBelow) = (_inUse, 0, _inUse == Peak + 1 ? ConnectsToPeak : 0);
        }

        ConnectsToPeak += _inUse == Peak ? 1 : 0;
        ConnectsToOneBelow += _inUse == Peak - 1 ? 1 : 0;
        TerminalHeldSeveral |= hold.TerminalId != 0 && (_holding[hold.TerminalId] || hold.Units > 1);
        _holding[hold.TerminalId] = true;
    }

    private void EndBefore(Moment moment)
    {
        while (_ends.TryPeek(out var ended, out var end) && end.CompareTo(moment) < 0)
        {
            CarryTo(end.TimeUs);
            _ends.Dequeue();
            _inUse -= ended.Units;
            _holding[ended.TerminalId] = false;
        }

        CarryTo(moment.TimeUs);
    }

    private void CarryTo(long timeUs)
    {
        while (timeUs >= _grid.EndOf(_slot) && _slot + 1 < PeakBySlot.Length)
        {
            PeakBySlot[++_slot] = _inUse;
        }
    }

    private readonly record struct Moment(long TimeUs, int Rank) : IComparable<Moment>
    {
        public int CompareTo(Moment other) => TimeUs != other.TimeUs ? TimeUs.CompareTo(other.TimeUs) : Rank.CompareTo(other.Rank);
    }
}

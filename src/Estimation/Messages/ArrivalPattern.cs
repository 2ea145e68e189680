using System.Runtime.InteropServices;

namespace PortPlanner.Estimation.Messages;

/// <summary>When arrivals, given in order, were densest and thinnest, and how far they are from random.</summary>
internal sealed class ArrivalPattern(long busiestLengthUs)
{
    private const int BlockArrivals = 16;

    private readonly Queue<long> _window = [];
    private readonly Dictionary<long, int> _slots = [];
    private readonly long[] _blockEdgesUs = new long[3];
    private long _instants, _lastUs = -1;
    private double _contrast;
    private int _most;

    /// <summary>The half-open window, starting at an arrival, with the most; the earliest on a tie.</summary>
    public Period Busiest { get; private set; }

    public long BlockPairs { get; private set; }

    /// <summary>
    /// 1 for random arrivals, more for bursts, less for regular ones. It compares the lengths of neighbouring blocks of
    /// arrivals, so a rate that drifts does not count. Arrivals at one instant are a batch, and count as one.
    /// </summary>
    public double Dispersion => BlockPairs == 0 ? 1 : _contrast / BlockPairs * ((2 * BlockArrivals) + 1);

    /// <summary>The count that nine in ten of the windows with arrivals exceed, over their mean; 1 for a short trace.</summary>
    public double QuietShare => _slots.Count < 10
        ? 1
        : Math.Min(1, _slots.Values.Order().ElementAt(_slots.Count / 10) / _slots.Values.Average());

    public void Add(long timeUs)
    {
        while (_window.TryPeek(out long firstUs) && firstUs + busiestLengthUs <= timeUs)
        {
            _window.Dequeue();
        }

        _window.Enqueue(timeUs);
        (_most, Busiest) = _window.Count > _most
            ? (_window.Count, new(_window.Peek(), _window.Peek() + busiestLengthUs))
            : (_most, Busiest);
        CollectionsMarshal.GetValueRefOrAddDefault(_slots, timeUs / busiestLengthUs, out _)++;
        if (timeUs != _lastUs && _instants++ % BlockArrivals == 0)
        {
            (_blockEdgesUs[0], _blockEdgesUs[1], _blockEdgesUs[2]) = (_blockEdgesUs[1], _blockEdgesUs[2], timeUs);
            if (_instants > 1 && _instants % (2 * BlockArrivals) == 1)
            {
                _contrast += Math.Pow((double)(timeUs + _blockEdgesUs[0] - (2 * _blockEdgesUs[1])) / (timeUs - _blockEdgesUs[0]), 2);
                BlockPairs++;
            }
        }

        _lastUs = timeUs;
    }
}

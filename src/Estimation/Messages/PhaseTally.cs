using System.Runtime.InteropServices;

namespace PortPlanner.Estimation.Messages;

/// <summary>What a station's visits of one type, phase and priority show.</summary>
internal sealed class PhaseTally(int index, string type, string phase, int? priority)
{
    private readonly Dictionary<string, (PhaseTally[] Successors, long Count)> _outcomes = [];
    private readonly Dictionary<int, long> _batches = [];
    private long _batchUs = -1;
    private int _batchSize;

    public string Type => type;

    public string Phase => phase;

    public int? Priority => priority;

    /// <summary>Less the time for which it was interrupted.</summary>
    public Moments Service { get; } = new();

    public Moments Delay { get; } = new();

    /// <summary>The visits that did not follow straight from another at this station.</summary>
    public long OutsideArrivals { get; private set; }

    /// <summary>How often those came so many at one instant.</summary>
    public IReadOnlyDictionary<int, long> Batches => _batches;

    /// <summary>How often its end set off just these phases, in order.</summary>
    public IEnumerable<(PhaseTally[] Successors, long Count)> Outcomes => _outcomes.Values;

    private int Index => index;

    public void ArriveFromOutside(long timeUs)
    {
        if (timeUs == _batchUs && --_batches[_batchSize] == 0)
        {
            _batches.Remove(_batchSize);
        }

        (_batchSize, _batchUs, OutsideArrivals) = (timeUs == _batchUs ? _batchSize + 1 : 1, timeUs, OutsideArrivals + 1);
        CollectionsMarshal.GetValueRefOrAddDefault(_batches, _batchSize, out _)++;
    }

    public void End(PhaseTally[] successors)
    {
        ref var outcome = ref CollectionsMarshal.GetValueRefOrAddDefault(
            _outcomes, string.Join(' ', successors.Select(next => next.Index).Order()), out bool isKnown);
        outcome = (isKnown ? outcome.Successors : successors, outcome.Count + 1);
    }
}

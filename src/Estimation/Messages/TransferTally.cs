namespace PortPlanner.Estimation.Messages;

/// <summary>One batch, in seconds before its transfer, or after it for its end.</summary>
internal readonly record struct Transfer(
    int Size, double SinceFirstArrival, double SinceLastArrival, double SinceLastTransfer, double BusyFor, bool EndsTogether);

/// <summary>What a batcher's visits, given by start, show. Visits that start at one instant are one batch.</summary>
internal sealed class TransferTally
{
    // Enough to read the settings from.
    private const int MostKept = 50_000;

    private readonly List<Visit> _batch = [];
    private readonly PriorityQueue<long, long> _transferredByEnd = new();
    private long _lastTransferUs = -1, _lastEndUs = -1, _lastBatchEndUs = -1, _busyUs;

    public long Count { get; private set; }

    public double BusySeconds => Micros.ToSeconds(_busyUs);

    public List<Transfer> First { get; } = [];

    /// <summary>From a transfer to an idle processor until its first message ends: the overhead and a service.</summary>
    public List<double> ColdStartSeconds { get; } = [];

    /// <summary>Between two ends with no transfer in between: a service alone.</summary>
    public List<double> ServiceSeconds { get; } = [];

    public void Add(Visit visit)
    {
        if (_batch.Count > 0 && _batch[0].StartedUs != visit.StartedUs)
        {
            Close();
        }

        _batch.Add(visit);
    }

    public void Finish()
    {
        Close();
        EndBy(long.MaxValue);
    }

    private static void Keep<T>(List<T> list, T item) => list.AddRange(list.Count < MostKept ? [item] : []);

    private void Close()
    {
        if (_batch is not [{ StartedUs: long atUs }, ..])
        {
            return;
        }

        EndBy(atUs);
        long endUs = _batch.Max(visit => visit.FinishedUs);
        Keep(First, new(
            _batch.Count, Micros.ToSeconds(atUs - _batch.Min(visit => visit.ArrivedUs)),
            Micros.ToSeconds(atUs - _batch.Max(visit => visit.ArrivedUs)),
            Count == 0 ? double.NaN : Micros.ToSeconds(atUs - _lastTransferUs), Micros.ToSeconds(endUs - Math.Max(atUs, _lastBatchEndUs)),
            _batch.Count > 1 && _batch.TrueForAll(visit => visit.FinishedUs == endUs)));
        _batch.ForEach(visit => _transferredByEnd.Enqueue(atUs, visit.FinishedUs));
        (_lastTransferUs, _lastBatchEndUs, Count) = (atUs, endUs, Count + 1);
        _batch.Clear();
    }

    private void EndBy(long timeUs)
    {
        while (_transferredByEnd.TryPeek(out long transferredUs, out long endUs) && endUs <= timeUs)
        {
            _transferredByEnd.Dequeue();
            long beganUs = Math.Max(_lastEndUs, transferredUs);
            if (beganUs >= _lastTransferUs)
            {
                Keep(beganUs > _lastTransferUs ? ServiceSeconds : ColdStartSeconds, Micros.ToSeconds(endUs - beganUs));
            }

            (_busyUs, _lastEndUs) = (_busyUs + endUs - beganUs, endUs);
        }
    }
}

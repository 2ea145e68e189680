using System.Text.Json;
using PortPlanner.Ingest.Store;
using PortPlanner.Ingest.Store.Events;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Pairing;

/// <summary>The rows that some events give.</summary>
internal sealed class PairedEvents(int expectedRequests = 0)
{
    public List<RequestRow> Requests { get; } = new(expectedRequests);

    public List<(StoredEvent Event, int Rank)> LoneEvents { get; } = [];

    public List<(long Day, string Unsettled)> Checkpoints { get; } = [];
}

/// <summary>Feeds a switch's events to a <see cref="Pairer"/> day by day, and numbers what comes out. It needs no database.</summary>
internal sealed class PairingRun
{
    private readonly int _switchId;
    private readonly Pairer _pairer;
    private PairedEvents _paired = new();
    private long _day = -1;
    private long _nextKey;

    public PairingRun(int switchId, long retryGapUs, List<UnsettledRequest> unsettled)
    {
        _switchId = switchId;
        _pairer = new(retryGapUs, request => _paired.Requests.Add(new(_nextKey++, request.ClassId, request.Settle())));
        _pairer.Resume(unsettled);
    }

    /// <param name="blocks">The next whole hours, in order.</param>
    public PairedEvents Pair(List<StoredEvent[]> blocks)
    {
        _paired = new(blocks.Sum(block => block.Length) / 2);
        foreach (var block in blocks.Where(block => block.Length > 0))
        {
            if (block[0].TimeUs / Micros.Day is long day && day != _day)
            {
                _paired.Checkpoints.Add((day, JsonSerializer.Serialize(_pairer.Unsettled, CheckpointJson.Default.ListUnsettledRequest)));
                (_day, _nextKey) = (day, RequestRows.Key(_switchId, day));
                _pairer.StartDay(day * Micros.Day);
            }

            for (int index = 0, rank = 0; index < block.Length; index++)
            {
                rank = index > 0 && block[index].TimeUs == block[index - 1].TimeUs ? rank + 1 : 1;
                if (!_pairer.Apply(block[index], rank))
                {
                    _paired.LoneEvents.Add((block[index], rank));
                }
            }
        }

        return _paired;
    }

    public PairedEvents Unsettled()
    {
        var rest = new PairedEvents();
        long key = RequestRows.Key(_switchId, RequestRows.NotSettled);
        rest.Requests.AddRange(_pairer.Unsettled.Select(request => new RequestRow(key++, request.ClassId, request.Settle())));
        return rest;
    }
}

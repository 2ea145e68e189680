using PortPlanner.Ingest.Store;

namespace PortPlanner.Ingest.Loading;

/// <summary>
/// Puts a log's events in time order, keeping the order of each instant, in bounded memory. A log in any order then
/// has its equal lines side by side, and reaches the store as appends.
/// </summary>
internal sealed class EventSorter(int eventsInMemory = 250_000) : IDisposable
{
    private readonly List<StoredEvent> _events = [];
    private readonly List<(FileStream File, long Count)> _runs = [];
    private long _lastSpilledUs;

    public void Add(in StoredEvent logEvent)
    {
        _events.Add(logEvent);
        if (_events.Count == eventsInMemory)
        {
            Spill();
        }
    }

    public IEnumerable<StoredEvent> InOrder()
    {
        if (_runs.Count == 0)
        {
            return Sorted();
        }

        return Merge([.. _runs.Select(run => ReadRun(run.File, run.Count)), Sorted()]);
    }

    public void Dispose() => _runs.ForEach(run => run.File.Dispose());

    private static IEnumerable<StoredEvent> Merge(IEnumerable<StoredEvent>[] runs)
    {
        var heads = new PriorityQueue<IEnumerator<StoredEvent>, (long TimeUs, int Run)>();
        void Advance(IEnumerator<StoredEvent> run, int index)
        {
            if (run.MoveNext())
            {
                heads.Enqueue(run, (run.Current.TimeUs, index));
            }
        }

        for (int index = 0; index < runs.Length; index++)
        {
            Advance(runs[index].GetEnumerator(), index);
        }

        while (heads.TryDequeue(out var run, out var head))
        {
            yield return run.Current;
            Advance(run, head.Run);
        }
    }

    private static IEnumerable<StoredEvent> ReadRun(FileStream file, long count)
    {
        file.Position = 0;
        using var reader = new BinaryReader(file);
        for (long read = 0; read < count; read++)
        {
            yield return StoredEvent.Read(reader);
        }
    }

    private static FileStream TemporaryFile() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 64 << 10, FileOptions.DeleteOnClose);

    private List<StoredEvent> Sorted()
    {
        int ordered = 1;
        while (ordered < _events.Count && _events[ordered - 1].TimeUs <= _events[ordered].TimeUs)
        {
            ordered++;
        }

        // OrderBy is stable, which List.Sort is not.
        return ordered >= _events.Count ? _events : [.. _events.OrderBy(logEvent => logEvent.TimeUs)];
    }

    private void Spill()
    {
        // A log that is in order makes one run, however long it is.
        var sorted = Sorted();
        if (_runs.Count == 0 || sorted[0].TimeUs < _lastSpilledUs)
        {
            _runs.Add((TemporaryFile(), 0));
        }

        var (file, count) = _runs[^1];
        using var writer = new BinaryWriter(file, System.Text.Encoding.UTF8, leaveOpen: true);
        sorted.ForEach(logEvent => logEvent.Write(writer));
        _runs[^1] = (file, count + sorted.Count);
        _lastSpilledUs = sorted[^1].TimeUs;
        _events.Clear();
    }
}

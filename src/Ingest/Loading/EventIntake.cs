using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using PortPlanner.Store.Events;

namespace PortPlanner.Ingest.Loading;

/// <summary>Numbers the terminals of events and sorts them, on another core while the next are parsed.</summary>
/// <remarks>A new name goes into the store, so nothing else may use the connection without <see cref="Wait"/>.</remarks>
internal sealed class EventIntake(NameTable terminals, bool isOrdered) : IDisposable
{
    private const int EventsAtATime = 8192;

    private Batch _filling = new(), _handedOver = new();
    private Task _working = Task.CompletedTask;
    private EventSorter _sorter = new(isOrdered);

    /// <param name="next">The event, without its terminal.</param>
    /// <param name="terminal">The terminal's name.</param>
    /// <param name="otherwise">The name if that is empty.</param>
    public void Add(in StoredEvent next, ReadOnlySpan<byte> terminal, string otherwise)
    {
        _filling.NameLengths.Add(Keep(terminal, otherwise));
        _filling.Events.Add(next);
        if (_filling.Events.Count == EventsAtATime || _filling.Names.WrittenCount > Limits.LineBytes)
        {
            Wait();
            (_filling, _handedOver) = (_handedOver, _filling);
            _working = Task.Run(() => Take(_handedOver));
        }
    }

    /// <summary>Numbers a name on this core, waiting for the other only if the store has to be asked.</summary>
    public int IdOf(NameTable table, ReadOnlySpan<byte> bytes, string otherwise)
    {
        bytes = bytes.IsEmpty ? Encoding.UTF8.GetBytes(otherwise) : bytes;
        if (table.Remembered(bytes) is int id)
        {
            return id;
        }

        Wait();
        return table.IdOf(bytes);
    }

    /// <exception cref="RefusedFileException">An event that was handed over passed a limit.</exception>
    public void Wait() => _working.GetAwaiter().GetResult();

    public void Flush()
    {
        Wait();
        Take(_filling);
    }

    /// <summary>The events so far, for the caller to dispose of. Later ones start afresh.</summary>
    public EventSorter TakeSorted()
    {
        Flush();
        (var sorted, _sorter) = (_sorter, new(isOrdered));
        return sorted;
    }

    public void Dispose()
    {
        // If the reading has failed, what the other core made of the rest no longer matters.
        _working.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _sorter.Dispose();
    }

    private int Keep(ReadOnlySpan<byte> bytes, string otherwise)
    {
        var room = _filling.Names.GetSpan(bytes.Length + (3 * otherwise.Length));
        bytes.CopyTo(room);
        int length = bytes.IsEmpty ? Encoding.UTF8.GetBytes(otherwise, room) : bytes.Length;
        _filling.Names.Advance(length);
        return length;
    }

    private void Take(Batch batch)
    {
        // The look-ups have a loop to themselves, so that the processor can wait for the memory of several at once.
        var names = batch.Names.WrittenSpan;
        var events = CollectionsMarshal.AsSpan(batch.Events);
        for (int index = 0; index < events.Length; index++)
        {
            int length = batch.NameLengths[index];
            events[index].TerminalId = terminals.IdOf(names[..length]);
            names = names[length..];
        }

        foreach (ref readonly var each in events)
        {
            _sorter.Add(each);
        }

        batch.Events.Clear();
        batch.NameLengths.Clear();
        batch.Names.ResetWrittenCount();
    }

    private sealed class Batch
    {
        public List<StoredEvent> Events { get; } = [];

        /// <summary>Their terminals, end to end.</summary>
        public ArrayBufferWriter<byte> Names { get; } = new();

        public List<int> NameLengths { get; } = [];
    }
}

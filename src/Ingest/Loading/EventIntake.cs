using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using PortPlanner.Ingest.Formats;
using PortPlanner.Store.Events;

namespace PortPlanner.Ingest.Loading;

/// <summary>Numbers the terminals of events and sorts them, on another core while the next are parsed.</summary>
/// <remarks>A new name goes into the store, so nothing else may use the connection without <see cref="Wait"/>.</remarks>
internal sealed class EventIntake(NameTable switches, NameTable classes, NameTable terminals, bool isOrdered) : IDisposable
{
    private const int EventsAtATime = 8192;

    private Batch _filling = new(), _handedOver = new();
    private Task _working = Task.CompletedTask;
    private EventSorter _sorter = new(isOrdered);

    public void Add(in LogEvent next, NameBytes names)
    {
        // The few switches and classes are numbered here, which evens out the work of the two cores.
        _filling.Events.Add(new(
            IdOf(switches, names.Switch, next.Switch), next.TimeUs, next.Kind, IdOf(classes, names.Class, next.Class),
            Keep(names.Terminal, next.Terminal), next.Port, next.Id, next.Units, next.WaitUs, next.HoldUs));
        if (_filling.Events.Count == EventsAtATime || _filling.Names.WrittenCount > Limits.LineBytes)
        {
            Wait();
            (_filling, _handedOver) = (_handedOver, _filling);
            _working = Task.Run(() => Take(_handedOver));
        }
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

    private int IdOf(NameTable table, ReadOnlySpan<byte> bytes, string otherwise)
    {
        bytes = bytes.IsEmpty ? Encoding.UTF8.GetBytes(otherwise) : bytes;
        if (table.Remembered(bytes) is int id)
        {
            return id;
        }

        Wait();
        return table.IdOf(bytes);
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
        foreach (ref var each in events)
        {
            int length = each.TerminalId;
            each.TerminalId = terminals.IdOf(names[..length]);
            names = names[length..];
        }

        foreach (ref readonly var each in events)
        {
            _sorter.Add(each);
        }

        batch.Events.Clear();
        batch.Names.ResetWrittenCount();
    }

    private sealed class Batch
    {
        /// <summary>Until its terminal is numbered, each has the length of the terminal's name in that place.</summary>
        public List<StoredEvent> Events { get; } = [];

        public ArrayBufferWriter<byte> Names { get; } = new();
    }
}

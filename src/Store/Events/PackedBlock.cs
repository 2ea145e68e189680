using System.Buffers;

namespace PortPlanner.Store.Events;

/// <summary>What an hour holds, heartbeats apart. Its times mean nothing if it has no events.</summary>
internal record struct Activity(long Events, long FirstUs, long LastUs, long FirstEndUs, long LastEndUs)
{
    /// <param name="events">In order.</param>
    public static Activity Of(List<StoredEvent> events)
    {
        Activity activity = default;
        foreach (var each in events)
        {
            activity.Add(each);
        }

        return activity;
    }

    /// <param name="next">No earlier than the last.</param>
    public void Add(in StoredEvent next)
    {
        if (next.Kind == EventKind.Heartbeat)
        {
            return;
        }

        long endUs = next.EndUs;
        this = Events == 0
            ? new(1, next.TimeUs, next.TimeUs, endUs, endUs)
            : new(Events + 1, FirstUs, next.TimeUs, Math.Min(FirstEndUs, endUs), Math.Max(LastEndUs, endUs));
    }
}

/// <summary>The events of one switch and hour, in order, as they are stored.</summary>
internal sealed record PackedBlock(int SwitchId, long Hour, ReadOnlyMemory<byte> Bytes, Activity Activity)
{
    public static PackedBlock Of(int switchId, long hour, IEnumerable<StoredEvent> events)
    {
        var (bytes, activity, last) = (new ArrayBufferWriter<byte>(), default(Activity), default(StoredEvent));
        foreach (var next in events)
        {
            EventCodec.Write(bytes, next, last.TimeUs, last.Mark);
            activity.Add(next);
            last = next;
        }

        return new(switchId, hour, bytes.WrittenMemory, activity);
    }

    public List<StoredEvent> Events()
    {
        List<StoredEvent> events = [];
        EventCodec.Read(Bytes.Span, SwitchId, events);
        return events;
    }
}

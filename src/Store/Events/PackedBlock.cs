using System.Buffers;

namespace PortPlanner.Store.Events;

/// <summary>What an hour holds, heartbeats apart.</summary>
internal record struct Activity(long Events, long FirstUs, long LastUs, long LastEndUs)
{
    /// <param name="next">No earlier than the last.</param>
    public void Add(in StoredEvent next)
    {
        if (next.Kind != EventKind.Heartbeat)
        {
            (FirstUs, LastUs) = (Events++ == 0 ? next.TimeUs : FirstUs, next.TimeUs);
            LastEndUs = Math.Max(LastEndUs, next.TimeUs + (next.Kind == EventKind.Disconnect ? 0 : next.WaitUs + next.HoldUs));
        }
    }
}

/// <summary>The events of one switch and hour, in order, as they are stored.</summary>
internal sealed record PackedBlock(int SwitchId, long Hour, ReadOnlyMemory<byte> Bytes, Activity Activity)
{
    public static PackedBlock Of(int switchId, long hour, IEnumerable<StoredEvent> events)
    {
        var (bytes, activity, lastUs) = (new ArrayBufferWriter<byte>(), default(Activity), 0L);
        foreach (var next in events)
        {
            EventCodec.Write(bytes, next, lastUs);
            activity.Add(next);
            lastUs = next.TimeUs;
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

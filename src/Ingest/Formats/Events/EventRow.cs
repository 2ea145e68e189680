using System.Globalization;
using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Formats.Events;

/// <summary>The fields of one row, by role, from either a table or JSON Lines.</summary>
internal sealed class EventRow
{
    private const string DefaultSwitch = "default";

    private static readonly Dictionary<string, EventKind> Kinds = new (EventKind Kind, string Words)[]
    {
        (EventKind.Queue, "queue queued enqueue enqueued wait waiting"),
        (EventKind.Connect, "connect connected start started begin open opened login logon answer answered checkout acquire"),
        (EventKind.Disconnect,
            "disconnect disconnected end ended stop stopped close closed logout logoff hangup checkin release released"),
        (EventKind.Abandon, "abandon abandoned cancel canceled cancelled renege reneged"),
        (EventKind.Refuse, "refuse refused reject rejected deny denied block blocked busy"),
        (EventKind.Restart, "restart restarted reboot rebooted reset"),
    }.SelectMany(each => each.Words.Split(' ').Select(word => (word, each.Kind))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    private readonly string[] _fields = new string[EventColumns.Count];

    public string this[EventColumn role]
    {
        get => _fields[(int)role];
        set => _fields[(int)role] = value.Trim();
    }

    /// <summary>Gives the row's event to the sink, or returns why it has none.</summary>
    public string? Submit(ILogSink sink)
    {
        string time = this[EventColumn.Time], word = this[EventColumn.Event], unitsText = this[EventColumn.Units];
        if (TimeText.Parse(time, sink.Clock) is not long timeUs)
        {
            return $"time {LogLine.Quote(time)} is not a time such as 2026-03-02T09:00:00Z, or a Unix time";
        }

        if (!Kinds.TryGetValue(word, out var kind) && !Kinds.TryGetValue(EventColumns.Key(word), out kind))
        {
            return $"event {LogLine.Quote(word)} is not queue, connect, disconnect, abandon, refuse or restart";
        }

        // An end is paired by who made the request, whatever size it states.
        int units = kind is EventKind.Disconnect or EventKind.Restart ? 0 : 1;
        if (units == 1 && unitsText != ""
            && !(int.TryParse(unitsText, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out units)
                && units is >= 1 and <= LogEvent.MaxUnits))
        {
            return $"units {LogLine.Quote(unitsText)} is not a whole number from 1 to {LogEvent.MaxUnits}";
        }

        string name = this[EventColumn.Switch];
        var logEvent = new LogEvent(timeUs, kind, name != "" ? name : sink.Options.Switch ?? DefaultSwitch)
        {
            Class = this[EventColumn.Class],
            Terminal = this[EventColumn.Terminal],
            Port = this[EventColumn.Port],
            Id = this[EventColumn.Id],
            Units = unitsText == "" ? 0 : units,
        };
        string? lack = Lack(logEvent);
        if (lack is null)
        {
            sink.Use(logEvent);
        }

        return lack;
    }

    private static string? Lack(in LogEvent logEvent) => logEvent switch
    {
        { Kind: EventKind.Queue or EventKind.Refuse, Class: "" } or { Kind: EventKind.Connect, Class: "", Id: "" } =>
            "the request has no class",
        { Kind: not EventKind.Restart, Class: "", Terminal: "", Port: "", Id: "" } =>
            "the line has no terminal, id, port or class to pair it by",
        _ => null,
    };
}

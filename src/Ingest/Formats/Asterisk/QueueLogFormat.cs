using System.Globalization;
using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Formats.Asterisk;

/// <summary>Asterisk's queue_log: <c>time|call id|queue|agent|event|parameters</c>. A queue is a class and an agent a port.</summary>
internal sealed class QueueLogFormat : LogFormat
{
    private const int Time = 0, Call = 1, Queue = 2, Event = 4, Caller = 6;

    public override string Name => "asterisk-queue";

    // Every caller waits while a free agent's phone rings.
    public override SwitchTraits Traits => new() { RefusesWhenFull = false, WaitsOnlyWhenFull = false };

    public override bool Recognises(LogText text, ReadOptions options) => ManyLines(text, line =>
        line.Split('|') is [string time, _, _, _, [_, _, ..] name, ..]
            && name.All(letter => char.IsAsciiLetterUpper(letter) || letter == '_')
        && TimeText.Parse(time, new(options.TimeZone)) is not null);

    public override void Read(LogText text, ILogSink sink)
    {
        foreach (var line in text.Lines())
        {
            sink.CanResumeAt(line.Number, line.Offset);
            string[] fields = line.Text.Split('|', StringSplitOptions.TrimEntries);
            if (fields is [""])
            {
                sink.Ignore();
            }
            else if (Submit(fields, sink) is string problem)
            {
                sink.Reject(line, problem);
            }
        }
    }

    private static string? Submit(string[] fields, ILogSink sink)
    {
        if (fields.Length <= Event || TimeText.Parse(fields[Time], sink.Clock) is not long timeUs)
        {
            return "expected time|call id|queue|agent|event";
        }

        // Dialplans add events of their own, so an unknown one is no fault. It does show that the log was being written.
        var kind = fields[Event] switch
        {
            "ENTERQUEUE" => EventKind.Queue,
            "CONNECT" => EventKind.Connect,
            "COMPLETECALLER" or "COMPLETEAGENT" or "TRANSFER" or "BLINDTRANSFER" or "ATTENDEDTRANSFER" => EventKind.Disconnect,
            "ABANDON" or ['E', 'X', 'I', 'T', ..] => EventKind.Abandon,
            "QUEUESTART" => EventKind.Restart,
            _ => EventKind.Heartbeat,
        };
        var logEvent = new LogEvent(timeUs, kind, sink.Options.Switch ?? "asterisk");
        if (kind is EventKind.Restart or EventKind.Heartbeat)
        {
            sink.Use(logEvent);
            return null;
        }

        if (fields[Call] is "" or "NONE" || fields[Queue] is "" or "NONE")
        {
            return $"{LogLine.Quote(fields[Event])} has no call id or queue";
        }

        // A caller who hangs up as the wait times out is logged twice, so leaving the queue counts only for one who is in it.
        // An attended transfer can change the call id; its talk time, second from last, then finds the hold.
        sink.Use(logEvent with
        {
            Kind = kind == EventKind.Abandon ? EventKind.Dequeue : kind,
            Class = fields[Queue],
            Id = $"{fields[Call]}|{fields[Queue]}",
            Terminal = kind == EventKind.Queue && fields.Length > Caller && fields[Caller].Any(char.IsAsciiDigit) ? fields[Caller] : "",
            HoldUs = fields[Event] == "ATTENDEDTRANSFER"
                && int.TryParse(fields[^2], NumberStyles.None, CultureInfo.InvariantCulture, out int talk)
                ? Math.Clamp(talk * Micros.Second, 1, Limits.DurationUs)
                : 0,
        });
        return null;
    }
}

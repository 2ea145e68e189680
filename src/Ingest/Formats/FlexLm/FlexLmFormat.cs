using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats.FlexLm;

/// <summary>The FlexNet (FlexLM) debug log. A vendor daemon is a switch and a feature is a class.</summary>
internal sealed class FlexLmFormat : LogFormat
{
    public override string Name => "flexlm";

    // The daemon logs a check-in even for a client that dies, and seats are really held for weeks.
    public override SwitchTraits Traits => new() { RefusesWhenFull = true, ShortestLostHold = TimeSpan.FromDays(30), Supervisor = "lmgrd" };

    public override bool Recognises(LogText text, ReadOptions options) => ManyLines(text, line => FlexLmLine.Parse(line) is not null);

    public override void Read(LogText text, ILogSink sink)
    {
        var calendar = new FlexLmCalendar(sink);
        foreach (var line in text.Lines())
        {
            if (FlexLmLine.Parse(line.Text) is { } parsed)
            {
                calendar.Advance(parsed.ClockUs);
                Submit(line, parsed, calendar, sink);
            }
            else if (FlexLmLine.IsUntimedNotice(line.Text))
            {
                sink.Ignore();
            }
            else
            {
                sink.Reject(line, "the line does not start with H:MM:SS (daemon)");
            }
        }

        calendar.Finish();
    }

    private static void Submit(LogLine line, FlexLmLine parsed, FlexLmCalendar calendar, ILogSink sink)
    {
        var message = FlexLmMessage.Read(parsed);
        if (message.Problem is string problem)
        {
            sink.Reject(line, problem);
        }
        else if (message.Event is { } logEvent)
        {
            calendar.Add(line.Number, logEvent with { Switch = sink.Options.Switch ?? logEvent.Switch });
            if (message.MidnightUs is long midnightUs)
            {
                calendar.Date(midnightUs, line);
            }
        }
        else
        {
            sink.Ignore();
        }
    }
}

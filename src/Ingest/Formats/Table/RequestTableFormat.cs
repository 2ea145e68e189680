using PortPlanner.Ingest.Tables;

namespace PortPlanner.Ingest.Formats.Table;

/// <summary>Any export with one row a request.</summary>
internal sealed class RequestTableFormat : TableFormat
{
    private const int Start = 0, End = 1, Duration = 2, Arrival = 3, Class = 4, Terminal = 5, Switch = 6, Outcome = 7, Units = 8, Id = 9;

    private static readonly Dictionary<string, EventKind> Outcomes = new (EventKind Kind, string Words)[]
    {
        (EventKind.ServedRequest,
            " connected connect answered served handled complete completed ok success successful granted agent normal active open closed "
                + "ended finished done"),
        (EventKind.AbandonedRequest,
            "abandoned abandon hang hangup hungup missed noanswer unanswered cancelled canceled timeout timedout reneged"),
        (EventKind.Refuse, "refused refuse rejected denied blocked busy congestion full"),
    }.SelectMany(each => each.Words.Split(' ').Select(word => (word, each.Kind))).ToDictionary();

    public override string Name => "table";

    public override bool IsOrdered => false;

    public override IReadOnlyList<Role> Roles { get; } =
    [
        new("start", "starttime started startedat startdatetime starttimestamp begin begintime connect connected connectedat connecttime "
            + "answer answered answeredat answertime login logintime logon checkout sessionstart callstart acctstarttime "
            + "timestamp datetime time startdate calldate date", RoleKind.Time) { Need = "start" },
        new("end",
            "endtime ended endedat enddatetime endtimestamp stop stoptime stopped finish finished finishtime disconnect disconnected "
            + "disconnectedat disconnecttime logout logouttime logoff checkin sessionend callend acctstoptime enddate",
            RoleKind.Time) { Need = "end" },
        new("duration",
            "callduration sessionduration hold talktime talk handletime servicetime sessiontime acctsessiontime length elapsed billsec",
            RoleKind.Duration) { Need = "end" },
        new("arrival", "arrivaltime arrived arrivedat queued queuedat requested requestedat", RoleKind.Time),
        new("class", "serviceclass queue queuename feature service pool trunk skill group category type"),
        new("terminal", "terminalid user userid username caller callerid client customer customerid"),
        new("switch", "switchid pacx pbx nas site"),
        new("outcome", "disposition result status"),
        new("units", "seats licenses licences"),
        new("id", "requestid sessionid callid"),
        Role.Tiebreak,
    ];

    protected override Action<Cells> RowReader(ILogSink sink, TableLayout layout)
    {
        if (!layout.Has(Class) && !sink.Options.Columns.ContainsKey("class")
            && layout.Headers.Count > layout.Columns.Count(column => column.Index >= 0))
        {
            sink.Warn("no column was taken as the class, so all rows are one; name one with --column class=HEADER");
        }

        return cells => Submit(cells, sink);
    }

    private static void Submit(Cells cells, ILogSink sink)
    {
        long? startUs = cells.Time(Start), arrivalUs = cells.Time(Arrival) ?? startUs;
        if (!Outcomes.TryGetValue(Role.Key(cells.Text(Outcome)), out var kind))
        {
            cells.Bad<int>(Outcome, "is not connected, abandoned or refused; if the column means something else, add --column outcome=");
        }

        // A row with an arrival and no start never connected, whatever it calls that.
        kind = kind == EventKind.ServedRequest && startUs is null && cells.Text(Outcome) == "" ? EventKind.AbandonedRequest : kind;
        if ((kind == EventKind.ServedRequest ? startUs : arrivalUs) is null)
        {
            cells.Bad<int>(Start, "is missing");
        }

        startUs += startUs < arrivalUs && cells.IsClockOnly(Start) ? Micros.Day : 0;
        long fromUs = startUs ?? arrivalUs ?? 0;
        long? lengthUs = Length(cells, fromUs, sink);
        long waitUs = fromUs - (arrivalUs ?? 0) + (kind == EventKind.AbandonedRequest ? lengthUs ?? 0 : 0);
        if (waitUs is < 0 or > Limits.DurationUs)
        {
            cells.Bad<int>(Arrival, waitUs < 0 ? "is after the start" : "is too long before the start");
        }

        var logEvent = new LogEvent(arrivalUs ?? 0, kind == EventKind.ServedRequest && lengthUs is null ? EventKind.OpenRequest : kind,
            sink.Options.Switch ?? "default")
        {
            Class = cells.Layout.Has(Class) ? "(none)" : "all",
            Id = cells.Text(Id),
            Units = cells.Whole(Units, 1, Limits.Units) ?? 0,
            WaitUs = kind == EventKind.Refuse ? 0 : waitUs,
            HoldUs = kind == EventKind.ServedRequest ? lengthUs ?? 0 : 0,

            // A row that is still open changes from one export to the next.
            Mark = kind == EventKind.ServedRequest && lengthUs is null ? default : cells.Mark(),
        };
        var names = new NameBytes(
            cells.Bytes(Switch), cells.Bytes(Class), cells.Text(Terminal) is "NA" or "N/A" or "-" ? default : cells.Bytes(Terminal));
        if (cells.Problem is null)
        {
            sink.Use(logEvent, names);
        }
    }

    /// <summary>By the end, unless the operator named only the duration or the end is plainly wrong; null if still open.</summary>
    private static long? Length(Cells cells, long fromUs, ILogSink sink)
    {
        bool namesEnd = sink.Options.Columns.ContainsKey("end"), namesDuration = sink.Options.Columns.ContainsKey("duration");
        long? byEndUs = namesDuration && !namesEnd && cells.Layout.Has(Duration) ? null : cells.Time(End) - fromUs;
        byEndUs += byEndUs < 0 && cells.IsClockOnly(End) ? Micros.Day : 0;
        if (namesEnd && !namesDuration && cells.Layout.Has(End))
        {
            return Checked(byEndUs);
        }

        // The duration only backs up an end, so its faults count only where it is needed. Its header may not say that it is in hours.
        bool isNeeded = byEndUs is not (>= 0 and long spanUs) || (spanUs >= 23 * Micros.Hour && !cells.CouldLast(Duration, spanUs));
        long? statedUs = isNeeded ? cells.Duration(Duration, DurationUnit.Seconds) : null;
        if (byEndUs is long endUs && statedUs is long stated && (endUs < 0 || endUs - stated > 23 * Micros.Hour))
        {
            sink.Warn("some rows' ends are before their starts, or days later than their durations say, so those rows go by the duration");
            return stated;
        }

        return Checked(byEndUs) ?? statedUs;

        long? Checked(long? lengthUs) => lengthUs switch
        {
            < 0 => cells.Bad<long>(End, "is before the start"),
            > Limits.DurationUs => cells.TooLong(End, " after the start"),
            _ => lengthUs,
        };
    }
}

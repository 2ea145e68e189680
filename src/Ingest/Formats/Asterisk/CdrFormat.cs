using System.Text.RegularExpressions;
using PortPlanner.Ingest.Tables;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats.Asterisk;

/// <summary>
/// Asterisk's Master.csv. A row is two channels of one call, and each holds a port of the peer or trunk that it is named after.
/// </summary>
internal sealed partial class CdrFormat : TableFormat
{
    private const int Caller = 0, Channel = 1, Destination = 2, Application = 3, Data = 4, Start = 5, End = 6, Duration = 7,
        Disposition = 8, Id = 9;
    private const int FewestColumns = 16;

    private static readonly string[] Headers =
        ("accountcode src dst dcontext clid channel dstchannel lastapp lastdata "
            + "start answer end duration billsec disposition amaflags uniqueid").Split(' ');

    public override string Name => "asterisk-cdr";

    public override bool IsOrdered => false;

    public override SwitchTraits Traits => new() { RefusesWhenFull = true };

    public override IReadOnlyList<Role> Roles { get; } =
    [
        new("src"), new("channel") { Need = "channel" }, new("dstchannel") { Need = "dstchannel" }, new("lastapp"), new("lastdata"),
        new("start", "calldate", RoleKind.Time) { Need = "start" }, new("end", "", RoleKind.Time) { Need = "end" },
        new("duration", "", RoleKind.Duration) { Need = "end" }, new("disposition") { Need = "disposition" }, new("uniqueid"),
    ];

    /// <summary>The file has no header. An export of the same records from a database has one.</summary>
    public override TableLayout? LayoutOf(LogText text, ReadOptions options) =>
        TableLayout.Separators.Where(
            separator => text.HeadLines.Take(20).Any(line => line.Count(each => each == separator) >= FewestColumns - 1
                && TableLayout.Split(line, separator) is { Length: >= FewestColumns } row && IsDisposition(row[14])))
            .Select(separator =>
                new TableLayout(0, separator, Headers, Roles,
                    options with { Columns = new Dictionary<string, string>() })
                { IsRagged = true })
            .FirstOrDefault() is { } bare && !text.HeadLines.Take(20).Any(IsHeader) ? bare
        : text.HeadLines.Take(30).Any(IsHeader) ? base.LayoutOf(text, options) : null;

    protected override Action<Cells> RowReader(ILogSink sink, TableLayout layout) => cells =>
    {
        long startUs = cells.Time(Start) ?? cells.Bad<long>(Start, "is missing") ?? 0;

        // Across a clock change only the duration is right. Otherwise the ends of a call's rows are what line up.
        long? byEndUs = cells.Time(End) - startUs, statedUs = cells.Duration(Duration, DurationUnit.Seconds);
        long holdUs = (Math.Abs(byEndUs - statedUs ?? 0) > Micros.Minute ? statedUs : byEndUs ?? statedUs) switch
        {
            null or < 0 => cells.Bad<long>(End, "is missing, or is before the start"),
            > Limits.DurationUs => cells.TooLong(End, " after the start"),
            long known => known,
        } ?? 0;
        string disposition = cells.Text(Disposition), caller = cells.Text(Caller), channel = cells.Text(Channel),
            destination = cells.Text(Destination);
        if (!IsDisposition(disposition))
        {
            cells.Bad<int>(Disposition, "is not ANSWERED, NO ANSWER, BUSY, FAILED or CONGESTION");
        }

        bool isRefused = disposition.Equals("CONGESTION", StringComparison.OrdinalIgnoreCase);
        destination = destination == "" && isRefused && cells.Text(Application) == "Dial"
            ? Dialled().Match(cells.Text(Data)).Value
            : destination;
        string call = cells.Text(Id) is not "" and string id ? id : $"{startUs}/{caller}";
        if (cells.Problem is not null)
        {
            return;
        }

        // A Local channel is a loop inside the PBX, and takes no port.
        var legs = new[] { channel, destination }.Distinct()
            .Where(name => name != "" && !name.StartsWith("Local/", StringComparison.Ordinal))
            .Select(name => new LogEvent(startUs, isRefused ? EventKind.Refuse : EventKind.Leg, sink.Options.Switch ?? "asterisk")
            {
                Class = CallSuffix().Replace(name, "") is not "" and string peer ? peer : name,
                Terminal = caller.Any(char.IsAsciiDigit) ? caller : "",

                // Only a counter in the name tells one call's channel from the next's.
                Id = Counter().IsMatch(name) ? name : $"{name}/{call}",
                HoldUs = isRefused ? 0 : holdUs,
            }).ToList();
        if (legs is [var first, .. var others])
        {
            sink.Use(first);
            others.ForEach(other => sink.UseAlso(other));
        }
        else
        {
            sink.Ignore();
        }
    };

    private static bool IsHeader(string line) => Role.Key(line).Contains("dstchannel", StringComparison.Ordinal);

    private static bool IsDisposition(string text) =>
        text.ToUpperInvariant() is "ANSWERED" or "NO ANSWER" or "BUSY" or "FAILED" or "CONGESTION" or "CANCEL" or "UNKNOWN";

    // An ISDN channel also has the number called in its name: DAHDI/i1/5550100-2a.
    [GeneratedRegex(@"((?<=^DAHDI/i[0-9]+)/[^/]*)?-[0-9a-fA-F]+(<[A-Z]+>)?$")]
    private static partial Regex CallSuffix();

    [GeneratedRegex("-[0-9a-fA-F]{8}$")]
    private static partial Regex Counter();

    // The trunk in SIP/trunk/5550100.
    [GeneratedRegex(@"^\w+/[^/,&|@]+(?=[/,&|]|$)")]
    private static partial Regex Dialled();
}

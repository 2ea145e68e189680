using System.Globalization;
using System.Text.RegularExpressions;

namespace PortPlanner.Ingest.Formats.FlexLm;

/// <summary>What one line means: an event with no date yet, perhaps a date, a problem, or nothing of interest.</summary>
internal readonly partial record struct FlexLmMessage(LogEvent? Event = null, long? MidnightUs = null, string? Problem = null)
{
    private const RegexOptions Strict = RegexOptions.ExplicitCapture;

    public static FlexLmMessage Read(FlexLmLine line)
    {
        if (Verb().IsMatch(line.Message))
        {
            return ReadSeat(line);
        }

        // "Server started on" is no restart: a reread prints it too, and releases nothing.
        if (DaemonStart().Match(line.Message) is { Success: true } start)
        {
            return new(new LogEvent(line.ClockUs, EventKind.Restart, start.Groups["daemon"].Value));
        }

        if (Dated().Match(line.Message) is not { Success: true } date)
        {
            return default;
        }

        int Number(string group) => int.Parse(date.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
        int month = date.Groups["name"].Success
            ? Array.IndexOf(CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames, date.Groups["name"].Value) + 1
            : Number("month");
        return Micros.Midnight(Number("year"), month, Number("day")) is long midnightUs
            ? new(new LogEvent(line.ClockUs, EventKind.Heartbeat, line.Daemon), midnightUs)
            : new(Problem: "the date is not a real month, day and year");
    }

    private static FlexLmMessage ReadSeat(FlexLmLine line)
    {
        if (Seat().Match(line.Message) is not { Success: true } seat)
        {
            return new(Problem: "expected \"feature\" user@host after OUT:, IN:, DENIED:, QUEUED: or DEQUEUED:");
        }

        string rest = line.Message[seat.Length..];
        int units = 1;
        if (Count().Match(rest) is { Success: true } count
            && !(int.TryParse(count.Groups["units"].ValueSpan, CultureInfo.InvariantCulture, out units)
                && units is >= 1 and <= Limits.Units))
        {
            return new(Problem: $"the number of licenses is not from 1 to {Limits.Units}");
        }

        EventKind? kind = line.Message switch
        {
            ['O', ..] => EventKind.Connect,
            ['I', ..] => rest.Contains("(SHUTDOWN)", StringComparison.Ordinal) ? EventKind.ShutDown : EventKind.Disconnect,
            ['Q', ..] => EventKind.Queue,
            ['D', 'E', 'Q', ..] => EventKind.Dequeue,
            _ => PoolFull().IsMatch(rest) ? EventKind.Refuse : null,
        };
        return kind is null ? default : new(new LogEvent(line.ClockUs, kind.Value, line.Daemon)
        {
            Class = seat.Groups["feature"].Value,
            Terminal = seat.Groups["terminal"].Value,
            Units = units,
        });
    }

    [GeneratedRegex("^(OUT|IN|DENIED|QUEUED|DEQUEUED):", Strict)]
    private static partial Regex Verb();

    // User names hold spaces. Some daemons put a note in brackets between the feature and the user.
    [GeneratedRegex("""^\w+: *(?>"(?<feature>[^"]+)"|(?<feature>[^"\s]+))(?> +)(?>\([^)@]*\) +)?(?<terminal>[^@]*@\S+)""",
        Strict)]
    private static partial Regex Seat();

    [GeneratedRegex(@"\((?<units>-?[0-9]+) licen[sc]es?\)", Strict)]
    private static partial Regex Count();

    // More seats would not cure any other denial.
    [GeneratedRegex(@"\(-4[,)]|\(Licensed number of users already reached\.?\)", Strict)]
    private static partial Regex PoolFull();

    [GeneratedRegex(@"^(RE)?Started (?<daemon>\S+) \((internet|pid)", Strict)]
    private static partial Regex DaemonStart();

    [GeneratedRegex(
        """
        ^(TIMESTAMP\ |F(LEX|lex)\w+\ .{0,200}?started\ on\ .{0,200}\()(?<month>[0-9]{1,2})/(?<day>[0-9]{1,2})/(?<year>[0-9]{4})
        | ^(\(@\S+@\)\ (Start-Date|Time)|Server's\ System\ Date\ and\ Time):\ \w{3}
          \ (?<name>Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\ +(?<day>[0-9]{1,2})\ (?<year>[0-9]{4})
        """,
        Strict | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Dated();
}

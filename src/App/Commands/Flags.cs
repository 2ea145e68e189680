using System.CommandLine;
using System.Text.Json;
using PortPlanner.App.Configuration;
using PortPlanner.Ingest.Formats;

namespace PortPlanner.App.Commands;

/// <summary>The options. Most are a configuration key in kebab case, and are validated with the configuration.</summary>
internal sealed class Flags
{
    private readonly Option<string> _config = new("--config")
    {
        HelpName = "FILE",
        Description = "The configuration [default: portplanner.json or config/portplanner.json]",
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print JSON alone" };
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Print only errors, and JSON if asked for" };
    private readonly Option<bool> _verbose = new("--verbose") { Description = "Also print every file, timings and stack traces" };
    private readonly Option<bool> _all = new("--all") { Description = "Plan on everything stored" };
    private readonly Option<string[]> _columns = new("--column")
    {
        HelpName = "ROLE=HEADER",
        Description = "The column that plays a role (repeatable)",
    };
    private readonly Dictionary<Option<string>, string> _keys = [];

    public Flags()
    {
        Everywhere =
        [
            _config,
            Setting("db", "FILE", "The SQLite store [default: portplanner.db]"),
            Setting("out", "DIR", "Where reports go [default: reports]"),
            _json, _quiet, _verbose,
        ];
        TimeZone = Setting("timeZone", "ZONE", "The zone of times written without one, such as Europe/Madrid [default: UTC]");
        Reading =
        [
            Setting("format", "NAME", $"One of {LogFormats.Names} [default: detected]"),
            _columns,
            Setting("switch", "NAME", "The switch's name, for logs with no switch column"),
            Setting("encoding", "NAME", "The code page of text that is not Unicode [default: windows-1252]"),
            Setting("dateOrder", "dmy|mdy|ymd", "How to read a date such as 03/04/26 [default: by the other rows]"),
            Setting("decimalMark", "point|comma", "How to read a number such as 1,250 [default: by the other rows]"),
            Setting("durationUnit", "UNIT", "Of plain durations, from nanoseconds to days [default: by the header]"),
        ];
        Modelling =
        [
            Setting("days", "N", "Plan on N days, ending with the newest event [default: 28]"),
            Setting("from", "TIME", "Use nothing earlier"),
            Setting("to", "TIME", "Plan as if the log had ended then"),
            Setting("target", "SHARE", "The share of requests to connect in time [default: 0.99]"),
            Setting("withinSeconds", "N", "The wait that is still in time [default: 0, at once]"),
            Setting("confidence", "SHARE", "How much of the day-to-day variation the margin covers [default: 0.95]"),
            Setting("whenFull", "wait|refuse", "What a full class does with a request [default: by the log]"),
            Setting("population", "auto|infinite|finite", "Whether terminals are counted [default: auto]"),
            Setting("reapportion", "none|time|connects", "Share each terminal among its classes [default: none]"),
        ];
        Planning =
        [
            _all,
            .. Modelling,
            Setting("ports", "N", "The port budget of each switch [default: none]"),
            Setting("growth", "FACTOR", "Multiply demand, as in 1.2 [default: 1]"),
            Setting("sampleRate", "SHARE", "The share of messages that a trace has, where it does not say [default: 1]"),
            Setting("method", "replay|average|busiest", "What to recommend from [default: replay]"),
            Setting("allocation", "fewestWaiting|equal", "How to divide too small a budget [default: fewestWaiting]"),
        ];
        ScoredDays = Setting("scoredDays", "N", "Judge each plan on the next N days [default: a third of the log, at most 14]");
    }

    public Argument<string[]> Logs { get; } = new("LOG")
    {
        Description = "Files, folders, globs, .gz, or - for standard input [default: the configured sources]",
    };

    public IReadOnlyList<Option> Everywhere { get; }

    public Option TimeZone { get; }

    public IReadOnlyList<Option> Reading { get; }

    /// <summary>The plan options that a backtest takes too.</summary>
    public IReadOnlyList<Option> Modelling { get; }

    public IReadOnlyList<Option> Planning { get; }

    public Option ScoredDays { get; }

    public Option<bool> Scheduled { get; } = new("--scheduled")
    {
        Description = "Treat this as the nightly run: no what-if, and a count is lowered only when that has lasted",
    };

    public Option<bool> Wait { get; } = new("--wait") { Description = "Wait for the run, and print its result" };

    public Option<int> Last { get; } = new("--last") { HelpName = "N", Description = "List the newest N", DefaultValueFactory = _ => 100 };

    /// <summary>The configuration keys of the plan options.</summary>
    public IEnumerable<string> PlanKeys => _keys.Where(each => Planning.Contains(each.Key)).Select(each => each.Value).Append("all");

    public Dictionary<string, string?> PlanOptions(ParseResult parsed) =>
        Settings(parsed).Flags.IntersectBy(PlanKeys, flag => flag.Key).ToDictionary();

    public OutputStyle Style(ParseResult parsed) =>
        new(parsed.GetValue(_json), parsed.GetValue(_quiet), parsed.GetValue(_verbose));

    public CommandSettings Settings(ParseResult parsed)
    {
        var values = _keys.Where(each => parsed.GetValue(each.Key) is not null)
            .ToDictionary(each => each.Value, each => parsed.GetValue(each.Key));
        if (parsed.GetValue(_all))
        {
            values["all"] = "true";
        }

        foreach (string column in parsed.GetValue(_columns) ?? [])
        {
            if (column.Split('=', 2) is not [not "" and string role, string header])
            {
                throw new UsageException($"--column: must be ROLE=HEADER, but is \"{column}\"");
            }

            values[$"columns:{role.ToLowerInvariant()}"] = header;
        }

        return new(parsed.GetValue(_config), values, parsed.GetValue(Logs) ?? []);
    }

    private Option<string> Setting(string key, string valueName, string description)
    {
        var option = new Option<string>($"--{JsonNamingPolicy.KebabCaseLower.ConvertName(key)}")
        {
            HelpName = valueName,
            Description = description,
        };
        _keys[option] = key;
        return option;
    }
}

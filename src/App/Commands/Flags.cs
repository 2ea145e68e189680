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
        ];
        Planning =
        [
            Setting("days", "N", "Plan on the N days that end with the newest event [default: 28]"),
            _all,
            Setting("from", "TIME", "The start of the window"),
            Setting("to", "TIME", "Plan as if the log had ended then"),
            Setting("ports", "N", "The port budget of each switch [default: none]"),
            Setting("target", "SHARE", "The share of requests to connect at once [default: 0.99]"),
            Setting("growth", "FACTOR", "Multiply demand, as in 1.2 [default: 1]"),
            Setting("method", "average|busiest", "What to recommend from [default: busiest]"),
            Setting("population", "auto|infinite|finite", "Whether the formulas count terminals [default: auto]"),
            Setting("reapportion", "none|time|connects", "Share each terminal among its classes [default: none]"),
        ];
    }

    public Argument<string[]> Logs { get; } = new("LOG")
    {
        Description = "Files, folders, globs, .gz, or - for standard input [default: the configured sources]",
    };

    public IReadOnlyList<Option> Everywhere { get; }

    public Option TimeZone { get; }

    public IReadOnlyList<Option> Reading { get; }

    public IReadOnlyList<Option> Planning { get; }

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

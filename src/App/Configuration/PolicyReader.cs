using NodaTime;
using PortPlanner.Estimation;
using PortPlanner.Estimation.Periods;
using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;
using PortPlanner.Planner.Policy;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.App.Configuration;

/// <summary>Reads the settings that shape a plan.</summary>
internal static class PolicyReader
{
    private const int MostPorts = PortsModel.MaxSize;
    private const double LongestWaitSeconds = 1_000_000;

    public static PlanPolicy Read(Section root, DateTimeZone zone)
    {
        var usual = new PlanPolicy();
        var messages = MessageReader.Read(root);
        return new()
        {
            Window = Window(root, zone),
            Estimation = Estimation(root, zone, messages),
            Messages = messages,
            RetryGap = Span(root.Number("retrySeconds", 0, 3600), TimeSpan.FromSeconds) ?? usual.RetryGap,
            PortBudget = root.Whole("ports", 1, MostPorts),
            Target = root.Share("target") ?? usual.Target,
            WithinSeconds = root.Number("withinSeconds", 0, LongestWaitSeconds) ?? usual.WithinSeconds,
            Confidence = root.Share("confidence") is double confidence
                ? confidence is >= 0.5 and <= 0.999 ? confidence : throw root.Error("confidence", "must be from 0.5 to 0.999")
                : usual.Confidence,
            Allocation = root.Choice<AllocationGoal>("allocation") ?? usual.Allocation,
            WhenFull = root.Choice<WhenFull>("whenFull"),
            Growth = root.Number("growth", 0.01, 100) ?? usual.Growth,
            Method = root.Choice<PlanMethod>("method") ?? usual.Method,
            Population = root.Choice<PopulationChoice>("population") ?? usual.Population,
            Reapportion = root.Choice<Reapportionment>("reapportion") ?? usual.Reapportion,
            FiniteRate = root.Choice<FiniteRate>("finiteRate") ?? usual.FiniteRate,
            ScoredDays = root.Whole("scoredDays", 1, 366),
            Switches = Switches(root),
        };
    }

    private static WindowChoice Window(Section root, DateTimeZone zone)
    {
        long? Time(string key) =>
            root.Parsed(key, text => TimeText.Parse(text, new(zone)), "a date or time such as 2026-03-02 or 2026-03-02T09:00");
        int? days = root.Whole("days", 1, 36_500);
        bool all = root.Flag("all");
        var (fromUs, toUs) = (Time("from"), Time("to"));

        // These three each say where the window starts. The one from the highest layer holds.
        var starts = new (string Key, bool IsSet)[] { ("days", days is not null), ("all", all), ("from", fromUs is not null) }
            .Where(start => start.IsSet).Select(start => start.Key).OrderByDescending(root.LayerOf).ToList();
        if (starts is [string first, string second, ..] && root.LayerOf(first) == root.LayerOf(second))
        {
            throw root.Error(second, $"cannot be used with {first}: each says where the window starts");
        }

        var window = new WindowChoice
        {
            All = starts is ["all", ..],
            FromUs = starts is ["from", ..] ? fromUs : null,
            ToUs = toUs
        };
        return window.FromUs >= toUs ? throw root.Error("to", "must be later than from")
            : window with { Days = days ?? window.Days };
    }

    private static EstimationOptions Estimation(Section root, DateTimeZone zone, MessagePolicy messages) => new()
    {
        TimeZone = zone,
        ServiceHours = root.List("serviceHours", (hours, key) => ServiceHours.Parse(hours.Value ?? "")
            ?? throw root.Error(
                key, $"must be days and hours such as \"Mon-Fri 08:00-18:00\", but is {LogLine.Quote(hours.Value ?? "")}")),
        BusiestLength = Span(root.Number("busiestMinutes", 1, 1440), TimeSpan.FromMinutes)
            ?? new EstimationOptions().BusiestLength,
        Gap = Span(root.Number("gapHours", 0.1, 100_000), TimeSpan.FromHours),
        LostHoldAge = Span(root.Number("lostHoldHours", 0.01, 100_000), TimeSpan.FromHours),
        ClassRules = root.List("classRules", (rule, _) => Rule(rule)),
        SampleRate = root.Number("sampleRate", 1e-9, 1) ?? 1,
        KindOf = station => messages.Station(station).Kind,
        Groups = messages.Groups.ToDictionary(group => group.Name, group => group.Flows),
    };

    private static ClassRule Rule(Section section)
    {
        var rule = new ClassRule(section.RequiredText("match"), section.Text("rename"), section.Text("switch") ?? "*");
        return section.Flag("ignore") == rule.Rename is null
            ? rule
            : throw section.Error("rename", "give either this or \"ignore\": true");
    }

    private static List<SwitchPolicy> Switches(Section root)
    {
        // A flag or variable is a what-if for the whole site, so it also replaces the file's finer settings.
        T? Own<T>(string key, T? value)
            where T : struct => root.LayerOf(key) == Layer.File ? value : null;

        List<(Section Section, string To)> links = [];
        var switches = root.Named("switches", (section, name) => new SwitchPolicy(name)
        {
            PortBudget = Own("ports", section.Whole("portBudget", 1, MostPorts)),
            TerminalLimit = section.Whole("terminalLimit", 1, MostPorts),
            Terminals = section.Whole("terminals", 0, MostPorts),
            Classes = section.Named("classes", (classSection, className) =>
            {
                var policy = Class(classSection, className);
                if (policy.LinkTo is string to)
                {
                    links.Add((classSection, to != name ? to : throw classSection.Error("linkTo", "must name another switch")));
                }

                return policy with
                {
                    Target = Own("target", policy.Target),
                    WithinSeconds = Own("withinSeconds", policy.WithinSeconds),
                    WhenFull = Own("whenFull", policy.WhenFull),
                };
            }),
        });
        var names = switches.ConvertAll(each => each.Name);
        foreach (var (section, to) in links.Where(link => !names.Contains(link.To)))
        {
            throw section.Error("linkTo", $"{LogLine.Quote(to)} is not in switches; {Spelling.Suggest(to, names)}");
        }

        return switches;
    }

    private static ClassPolicy Class(Section section, string name)
    {
        var policy = new ClassPolicy(name)
        {
            Target = section.Share("target"),
            WithinSeconds = section.Number("withinSeconds", 0, LongestWaitSeconds),
            Weight = section.Number("weight", 0.001, 1000) ?? 1,
            PresentPorts = section.Whole("presentPorts", 0, MostPorts),
            MinimumPorts = section.Whole("minimumPorts", 0, MostPorts),
            FixedPorts = section.Whole("fixedPorts", 0, MostPorts),
            WhenFull = section.Choice<WhenFull>("whenFull"),
            LinkTo = section.Text("linkTo"),
        };
        return policy.FixedPorts < policy.MinimumPorts
            ? throw section.Error("fixedPorts", "must not be below minimumPorts")
            : policy;
    }

    private static TimeSpan? Span(double? value, Func<double, TimeSpan> inUnit) => value is double known ? inUnit(known) : null;
}

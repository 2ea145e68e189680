using CsCheck;
using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.Store;

/// <summary>
/// Any sequence of reading, replacing and forgetting leaves what a fresh store has when fed only the readings that remain.
/// </summary>
public sealed class ReadingSequenceTests
{
    private static readonly string[] Options = ["", "--time-zone +03:00", "--switch annex", "--column class=floor"];

    private static readonly string[] Views =
    [
        Site.AllRequests, "SELECT * FROM half_hours ORDER BY 1, 2, 3", "SELECT * FROM visits ORDER BY 1, 2, 7",
        "SELECT text, occurrence FROM rejected_lines ORDER BY 1, 2", "SELECT name FROM switches ORDER BY 1",
        "SELECT name FROM classes ORDER BY 1", "SELECT name FROM terminals ORDER BY 1", "SELECT count(*) FROM event_blocks",
    ];

    private static readonly Gen<Step> Steps = Gen.Select(
        Gen.Enum<Act>(), Gen.Int[0, 2], Gen.Int[0, 9], Gen.Int[-2, 3], Gen.Int[0, 3],
        (act, file, log, options, replace) => new Step(act, $"file{file}", log, Options[Math.Max(0, options)], replace == 0));

    public enum Act
    {
        WriteAnother,
        WriteMended,
        Append,
        Copy,
        ReadAgain,
        Forget,
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_plan_is_that_of_a_fresh_store(uint stream)
    {
        // CsCheck seeds only the first sample of a run, so each is given a seed of its own.
        for (ulong seed = 1; seed <= 15; seed++)
        {
            Steps.Array[4, 12].Sample(Check, seed: new PCG(stream, seed * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1,
                print: steps => string.Join('\n', steps.AsEnumerable()));
        }
    }

    private static void Check(Step[] steps)
    {
        using Site site = new(), fresh = new();
        var model = new Model();
        site.Json("ingest", site.Write("base", model.Read("base", Log(10, 30), "", replaces: false)));
        foreach (var step in steps)
        {
            Apply(step, site, model);
        }

        // One ingest of distinct files, so that none of them replaces another.
        var sources = model.Readings.Select((reading, index) => $$"""
            { "path": "{{fresh.Write($"{index}", reading.Lines)}}"{{AsKeys(reading.Options)}} }
            """);
        fresh.Write("portplanner.json", [$$"""{ "sources": [{{string.Join(',', sources)}}] }"""]);
        fresh.Json("ingest");

        Assert.All(Views, view => Assert.Equal(fresh.Query(view), site.Query(view)));
        Assert.Equal(PlanOf(fresh), PlanOf(site));
        site.AssertHalfHoursAgree();
    }

    private static void Apply(Step step, Site site, Model model)
    {
        string[] now = model.Files.GetValueOrDefault(step.File) ?? Log(step.Log, 20);
        if (step.Act == Act.Forget)
        {
            Assert.Equal(model.Readings.RemoveAll(reading => reading.File == step.File) > 0 ? 0 : 2, site.Run("forget", step.File).Code);
            return;
        }

        string[] lines = step.Act switch
        {
            Act.WriteAnother => Log(step.Log, 20),
            Act.WriteMended => [.. now[..5], .. now[6..], now[2]],
            Act.Append => [.. now, .. now[1..8].Select(line => line.Replace("2026-03-0", "2026-03-1", StringComparison.Ordinal))],
            Act.Copy => model.Files.GetValueOrDefault($"file{step.Log % 3}") ?? now,
            _ => now,
        };

        // A trace has no class, so that option would refuse it.
        string options = lines[0].StartsWith("message", StringComparison.Ordinal) && step.Options == Options[3] ? "" : step.Options;
        site.Write(step.File, model.Read(step.File, lines, options, step.Replaces));
        site.Json(["ingest", step.File, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            .. step.Replaces ? ["--replace"] : Array.Empty<string>()]);
    }

    /// <summary>Events, whole requests or visits, on a coarse clock and from few names, so that different logs share lines.</summary>
    private static string[] Log(int number, int count)
    {
        var random = new Random(number);
        string At(int hours) => $"{Monday.AddHours(hours):yyyy-MM-dd HH:mm:ss}";
        string Rest() => $"{"ab"[random.Next(2)]},u{random.Next(3)},f{random.Next(2)}";
        string[] kinds = ["connect", "connect", "disconnect", "disconnect", "queue", "refuse"];
        var hours = Enumerable.Range(0, count).Select(_ => 9 * random.Next(12)).Order().ToList();
        return (number % 5) switch
        {
            0 or 1 => ["start,duration,class,user,floor",
                .. hours.Select(hour => $"{At(hour)},{(random.Next(3) == 0 ? 99_000 : 600)},{Rest()}"), "junk"],
            2 or 3 => ["time,event,class,terminal,floor", .. hours.Select(hour => $"{At(hour)},{kinds[random.Next(6)]},{Rest()}"),
                $"junk{number}"],
            _ => ["message,station,arrived,started,finished",
                .. hours.Select(hour => $"m{hour},cpu,{At(hour)},{At(hour)},{At(hour + 1 + random.Next(2))}")],
        };
    }

    private static string AsKeys(string options) => options.Split(' ') switch
    {
        ["--time-zone", var zone] => $", \"timeZone\": \"{zone}\"",
        ["--switch", var name] => $", \"switch\": \"{name}\"",
        ["--column", _] => ", \"columns\": { \"class\": \"floor\" }",
        _ => "",
    };

    /// <summary>Less the warnings that name files, since those differ.</summary>
    private static string PlanOf(Site site)
    {
        var plan = site.Json("plan", "--all").AsObject();
        plan.Remove("warnings");
        plan["findings"].AsArray().RemoveAll(finding => finding.Text("code") == "readingsDisagree");
        return plan.ToJsonString();
    }

    private sealed record Step(Act Act, string File, int Log, string Options, bool Replaces);

    private sealed record Reading(string File, string[] Lines, string Options);

    /// <summary>The rules of the manual, on lists of lines.</summary>
    private sealed class Model
    {
        public Dictionary<string, string[]> Files { get; } = [];

        public List<Reading> Readings { get; } = [];

        public string[] Read(string file, string[] lines, string options, bool replaces)
        {
            Files[file] = lines;
            static bool Starts(string[] whole, Reading reading) => whole.Take(reading.Lines.Length).SequenceEqual(reading.Lines);
            var alike = Readings.FindAll(reading => reading.Options == options && Starts(lines, reading));
            var own = alike.Exists(reading => reading.File == file)
                ? alike.FindAll(reading => reading.File == file)
                : alike.FindAll(reading => !Starts(Files[reading.File], reading));
            Readings.RemoveAll(reading => own.Contains(reading) || (replaces && reading.File == file)
                || (own.Count == 0 && reading.Options != options && Starts(lines, reading)));
            Readings.Add(new(file, lines, options));
            return lines;
        }
    }
}

using static PortPlanner.Tests.Support.Logs;

namespace PortPlanner.Tests.App;

public sealed class ConfigurationTests : IDisposable
{
    private readonly Site _site = new();

    public void Dispose() => _site.Dispose();

    [Theory]
    [InlineData("""{ "taget": 0.9 }""", "portplanner.json: taget: unknown key; did you mean target?")]
    [InlineData("""{ "target": 99 }""", "target: must be above 0 and below 1")]
    [InlineData("""{ "target": [0.9] }""", "target: must be a single value")]
    [InlineData("""{ "timeZone": "Mars/Olympus" }""", "timeZone: must be a zone")]
    [InlineData("""{ "serviceHours": ["Mon-Fry 9:00-17:00"] }""", "serviceHours[0]: must be days and hours")]
    [InlineData("""{ "sources": [{ "pth": "x" }] }""", "sources[0].pth: unknown key; did you mean path?")]
    [InlineData("""{ "sources": [{ "path": "x", "format": "xml" }] }""", "sources[0].format: must be one of")]
    [InlineData("""{ "sources": [{ "path": "x", "columns": { "tim": "a" } }] }""", "sources[0].columns.tim: tim is not a role")]
    [InlineData("""{ "switches": { "s": {} } }""", "switches: must be a list")]
    [InlineData("""{ "switches": [{ "portBudget": 4 }] }""", "switches[0].name: is required")]
    [InlineData("""{ "switches": [{ "name": "s", "portBudget": 2.5 }] }""", "switches[0].portBudget: must be a whole number")]
    [InlineData("""{ "switches": [{ "name": "s" }, { "name": "s" }] }""", "switches[1].name: \"s\" is listed twice")]
    [InlineData("""{ "switches": [{ "name": "s", "classes": [{ "name": "a", "ports": 1 }] }] }""",
        "switches[0].classes[0].ports: unknown key")]
    [InlineData("""{ "switches": [{ "name": "s", "classes": [{ "name": "a", "linkTo": "t" }] }] }""",
        "linkTo: \"t\" is not in switches")]
    [InlineData("""{ "switches": [{ "name": "s", "classes": [{ "name": "a", "fixedPorts": 1, "minimumPorts": 2 }] }] }""",
        "fixedPorts: must not be below")]
    [InlineData("{\n\"days\": 3 oops }", "portplanner.json: line 2: not valid JSON")]
    [InlineData("""{ "presentPorts": 4 }""", "presentPorts belongs to a class, as in \"switches\": [{ \"name\": ..., \"classes\": [{")]
    [InlineData("""{ "port_budget": 4 }""", "portBudget belongs to a switch")]
    [InlineData("""{ "switches": [{ "name": "s", "ports": 4 }] }""", "(a switch has portBudget); ports belongs at the top")]
    [InlineData("""{ "within_seconds": 4 }""", "did you mean withinSeconds?")]
    [InlineData("""{ "db": "C:\logs\a.db" }""", "line 1: not valid JSON: in JSON a backslash must be doubled")]
    [InlineData("""{ "db": "C:\users\a.db" }""", "a backslash must be doubled")]
    [InlineData("""{ "sources": ["C:\temp\new"] }""", "sources[0]: in JSON a backslash must be doubled")]
    [InlineData("{ \"out\": \"D:\\\"\n}", "a backslash must be doubled")]
    [InlineData("{ “days”: 3 }", "curly quotes")]
    [InlineData("{ \"db\": \"a.db” }", "curly quotes")]
    [InlineData("{ 'days': 3 }", "double quotes (\"), not single")]
    [InlineData("{ days: 3 }", "\"days\" needs double quotes")]
    [InlineData("""{ "population": finite }""", "\"finite\" needs double quotes")]
    [InlineData("""{ "all": True }""", "\"True\" needs double quotes")]
    [InlineData("{ \"days\": 3\n  \"growth\": 2 }", "line 2: not valid JSON: a comma is missing")]
    [InlineData("""{ "days" 3 }""", "a colon (:) is missing")]
    [InlineData("""{ "days" = 3 }""", "not by =")]
    [InlineData("""{ "days": }""", "a key has no value")]
    [InlineData("""{ "target": 0,99 }""", "write 0.99 for 0,99")]
    [InlineData("""{ "target": 99% }""", "a percentage needs quotes")]
    [InlineData("{\n# a note\n}", "a comment starts with //")]
    [InlineData("{\u00A0\"days\": 3 }", "no-break")]
    [InlineData("{ \"db\": \"a.db,\n}", "a closing quote")]
    [InlineData("""{ "sources": ["a" }""", "this } closes nothing")]
    [InlineData("""{ "sources": ["a"]""", "the file ends before")]
    [InlineData("", "the file is empty")]
    [InlineData("""[{ "days": 3 }]""", "within one pair of { }")]
    [InlineData("""{ "days": 3, "days": 4 }""", "days: is given twice")]
    public void A_bad_configuration_names_its_key_before_any_work(string json, string message)
    {
        _site.Write("portplanner.json", [json]);

        var (code, _, error) = _site.Run("run", _site.Write("log", Holds(new Hold(0, 60))));

        Assert.Equal(2, code);
        Assert.Contains(message, error);
        Assert.False(File.Exists(_site.PathOf("portplanner.db")));
    }

    [Theory]
    [InlineData("--growth NaN", "--growth: must be a number")]
    [InlineData("--ports 0", "--ports: must be a whole number")]
    [InlineData("--method 1", "--method: must be one of")]
    [InlineData("--time-zone CEST", "--time-zone: must be a zone")]
    [InlineData("--all --days 3", "--all: cannot be used with days")]
    [InlineData("--from 2026-03-02 --to 2026-03-01", "--to: must be later than from")]
    [InlineData("--column time", "--column: must be ROLE=HEADER")]
    [InlineData("--config nowhere.json", "nowhere.json: no such configuration file")]
    public void A_bad_flag_is_named(string flags, string message)
    {
        var (code, _, error) = _site.Run(["run", "log", .. flags.Split()]);

        Assert.Equal(2, code);
        Assert.Contains(message, error);
    }

    [Fact]
    public void Variables_override_the_file_and_flags_override_both()
    {
        _site.Write("log", Holds(new Hold(0, 60)));
        _site.Write("portplanner.json", [
            """
            { "sources": ["log"], "growth": 2, "days": 7, // comments are allowed
              "switches": [{ "name": "default", "portBudget": 9, "classes": [{ "name": "a", "target": "90%" }] }] }
            """]);
        string[] paths = ["settings.growth", "switches.*.portBudget", "switches.*.classes.a.target"];
        Assert.Equal([2, 9, 0.9], _site.Json("run").Numbers(paths));

        _site.Variables["PORTPLANNER_GROWTH"] = "3";
        _site.Variables["PORTPLANNER_SWITCHES__0__PORT_BUDGET"] = "8";
        Assert.Equal([3, 8, 0.9], _site.Json("plan").Numbers(paths));

        Assert.Equal([4, 7, 0.8], _site.Json("plan", "--growth", "4", "--ports", "7", "--target", "0.8", "--all").Numbers(paths));
    }

    [Fact]
    public void A_bad_variable_is_an_error_but_an_unknown_one_is_only_pointed_out()
    {
        _site.Write("log", Holds(new Hold(0, 60)));
        _site.Variables["PORTPLANNER_HOME"] = "/opt";
        var (code, _, error) = _site.Run("run", "log");
        Assert.Equal(0, code);
        Assert.Contains("PORTPLANNER_HOME is not a setting", error);

        _site.Variables["PORTPLANNER_DAYS"] = "many";

        Assert.Contains("error: PORTPLANNER_DAYS: must be a whole number", _site.Run("run", "log").Error);
    }

    [Fact]
    public void Paths_are_relative_to_the_file_and_named_logs_replace_its_sources()
    {
        _site.Write("etc/site.json",
            ["""{ "db": "data/s.db", "sources": [{ "path": "a.csv", "switch": "lab", "timeZone": "+02:00" }] }"""]);
        _site.Write("etc/a.csv", ["time,event,terminal,class", "2026-03-02 09:00,connect,t,a"]);
        _site.Write("b.csv", Holds(new Hold(0, 60)));
        const string sql = "SELECT switch, arrived FROM requests ORDER BY 1";

        _site.Json("ingest", "b.csv", "--config", "etc/site.json");
        Assert.Single(_site.Query(sql, "etc/data/s.db"));
        _site.Json("ingest", "--config", "etc/site.json");

        Assert.Equal("lab|2026-03-02T07:00:00.000Z", _site.Query(sql, "etc/data/s.db")[1]);
    }
}

using System.Text;
using System.Text.Json.Nodes;
using Dapper;
using Microsoft.Data.Sqlite;
using PortPlanner.App;
using PortPlanner.App.Commands;

namespace PortPlanner.Tests.Support;

/// <summary>An empty folder in which to run the command line as an operator would.</summary>
internal sealed class Site : IDisposable
{
    public const string AllRequests = "SELECT * FROM requests ORDER BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10";

    public string Folder { get; } = Directory.CreateTempSubdirectory("portplanner-test-").FullName;

    public Dictionary<string, string> Variables { get; } = [];

    public string Input { get; set; } = "";

    public TimeProvider Clock { get; set; } = TimeProvider.System;

    /// <summary>Plans everything in one log, with no configuration.</summary>
    public static JsonNode PlanOf(IEnumerable<string> lines, params string[] options)
    {
        using var site = new Site();
        return site.Json(["run", site.Write("log", lines), .. options.Contains("--from") ? options : ["--all", .. options]]);
    }

    /// <summary>The same with a configuration.</summary>
    public static JsonNode PlanWith(string configuration, IEnumerable<string> lines, params string[] options)
    {
        using var site = new Site();
        site.Write("portplanner.json", [configuration]);
        return site.Json(["run", site.Write("log", lines), "--all", .. options]);
    }

    public string PathOf(string name) => Path.Join(Folder, name);

    public string Write(string name, IEnumerable<string> lines) =>
        Write(name, Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n"));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
        return name;
    }

    public void Append(string name, string text) => File.AppendAllText(PathOf(name), text);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public (int Code, string Output, string Error) Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return (CommandLine.Run(arguments, Shell(output, error)), output.ToString(), error.ToString());
    }

    public Shell Shell(TextWriter output, TextWriter error) =>
        new(() => new MemoryStream(Encoding.UTF8.GetBytes(Input)), output, error, Folder, Variables, Clock);

    public JsonNode Json(params string[] arguments)
    {
        var (code, output, error) = Run([.. arguments, "--json"]);
        Assert.True(code == 0, $"exit {code}: {error}");
        return JsonNode.Parse(output);
    }

    /// <summary>Each row as its values joined by |.</summary>
    public string[] Query(string sql, string database = "portplanner.db")
    {
        using var connection = new SqliteConnection($"Data Source={PathOf(database)};Pooling=False");
        return [.. connection.Query(sql).Select(row => string.Join('|', ((IDictionary<string, object>)row).Values))];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

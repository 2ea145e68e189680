using System.Text.RegularExpressions;

namespace PortPlanner.Tests.App;

/// <summary>Holds the manual to the product.</summary>
public sealed class ManualTests
{
    private static readonly string[] Pages =
        [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)];

    private static IEnumerable<(string Page, string Text)> Find(string pattern) => Pages.SelectMany(page =>
        Regex.Matches(File.ReadAllText(page), pattern, RegexOptions.Singleline).Select(match => (page, match.Groups[1].Value)));

    [Fact]
    public void Every_example_model_solves()
    {
        var examples = Find("```json\n({ \"model\".*?)```").ToList();

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
        {
            using var site = new Site { Input = example.Text };
            Assert.NotEqual(false, (bool?)site.Json("solve", "-")["stable"]);
        });
    }

    [Fact]
    public void Every_command_and_query_shown_runs_in_the_sample_site()
    {
        using var site = new Site();
        site.Json("init");
        site.Json("run");
        site.Write("lmgrd.log", SampleLogs.Of("flexlm"));
        var lines = Find("```(?:sh|sql)\n(.*?)```").SelectMany(block => block.Text.Split('\n')).ToList();
        var commands = lines.Where(line => line.StartsWith("portplanner ", StringComparison.Ordinal))
            .Select(line => Regex.Split(line, " [#|] ")[0].Replace("\"", "", StringComparison.Ordinal).Trim().Split(' ')[1..]).ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, command => Assert.True(site.Run(command) is (0, not "", _), string.Join(' ', command)));
        Assert.Contains(lines.Where(line => line.StartsWith("SELECT", StringComparison.Ordinal)).Select(sql => site.Query(sql)).ToList(),
            rows => rows.Length > 0);
    }

    [Fact]
    public void Every_example_log_is_read_as_its_pages_format() => Assert.All(Find("```csv\n(.*?)```"), example =>
    {
        using var site = new Site { Input = example.Text };
        var file = site.Json("inspect", "-")["file"];
        Assert.Equal((Path.GetFileNameWithoutExtension(example.Page), 0), (file.Text("format"), file.Number("linesRejected")));
    });

    [Fact]
    public void Every_link_leads_somewhere() => Assert.All(Find(@"\]\((?!http)([^)]+)\)"), link =>
    {
        string[] parts = link.Text.Split('#');
        string target = parts[0] == "" ? link.Page : Path.GetFullPath(parts[0], Path.GetDirectoryName(link.Page));
        Assert.True(Path.Exists(target), target);
        if (parts is [_, string anchor])
        {
            Assert.Matches($"(?im)^#+ {anchor.Replace("-", "[ -]", StringComparison.Ordinal)}$", File.ReadAllText(target));
        }
    });
}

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

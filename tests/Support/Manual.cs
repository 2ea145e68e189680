using System.Text.RegularExpressions;

namespace PortPlanner.Tests.Support;

internal static class Manual
{
    private static readonly string[] Pages =
        [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)];

    /// <summary>The first group of each match, in every page.</summary>
    public static IEnumerable<(string Page, string Text)> Find(string pattern) => Pages.SelectMany(page =>
        Regex.Matches(File.ReadAllText(page), pattern, RegexOptions.Singleline).Select(match => (page, match.Groups[1].Value)));
}

using Microsoft.Extensions.FileSystemGlobbing;

namespace PortPlanner.Ingest.Loading;

internal static class LogPaths
{
    /// <summary>The files that a path, folder or glob names, in order. Folders are searched to any depth, less hidden files.</summary>
    /// <param name="pattern">What the operator wrote.</param>
    /// <param name="isOurs">Whether a full path is the product's own, such as the database, and so no log.</param>
    public static IReadOnlyList<string> Expand(string pattern, Func<string, bool> isOurs)
    {
        int wildcard = pattern.IndexOfAny(['*', '?']);
        if (File.Exists(pattern) || (wildcard < 0 && !Directory.Exists(pattern)))
        {
            return [pattern];
        }

        string root = wildcard < 0
            ? pattern
            : pattern[..(pattern.LastIndexOfAny(['/', Path.DirectorySeparatorChar], wildcard) + 1)];
        string folder = Path.GetFullPath(root == "" ? "." : root);
        string glob = wildcard < 0 ? "**/*" : pattern[root.Length..];

        // The matcher knows * and ** but not ?, so it finds candidates and the name is checked again.
        var matcher = new Matcher(OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
        matcher.AddInclude(System.Text.RegularExpressions.Regex.Replace(glob, @"[*?]*\?[*?]*", "*"));
        matcher.AddExcludePatterns(["**/.*", "**/.*/**"]);
        return
        [
            .. matcher.GetResultsInFullPath(folder)
                .Where(file => !isOurs(file))
                .Where(file =>
                    System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(Path.GetFileName(glob), Path.GetFileName(file)))
                .Select(file => Path.Join(root, Path.GetRelativePath(folder, file)))
                .Order(StringComparer.Ordinal),
        ];
    }
}

using System.IO.Enumeration;
using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace PortPlanner.Ingest.Loading;

/// <summary>What a path, folder or glob names.</summary>
/// <param name="Files">In order.</param>
/// <param name="ClosedFolders">Those that could not be looked into.</param>
internal sealed record FoundLogs(IReadOnlyList<string> Files, IReadOnlyList<string> ClosedFolders);

internal static class LogPaths
{
    /// <summary>Folders are searched to any depth, less hidden files.</summary>
    /// <param name="pattern">What the operator wrote, as a full path.</param>
    /// <param name="isOurs">Whether a full path is the product's own, such as the database, and so no log.</param>
    public static FoundLogs Expand(string pattern, Func<string, bool> isOurs)
    {
        if (File.Exists(pattern) || (!pattern.AsSpan().ContainsAny('*', '?') && !Directory.Exists(pattern)))
        {
            return new([pattern], []);
        }

        var (root, glob) = Split(pattern);
        List<string> closed = [];
        var found = MatcherOf(glob).Execute(new Folder(new(root), closed)).Files.Select(file => Path.GetFullPath(file.Path, root));
        return new([.. found.Where(file => !isOurs(file) && NameFits(glob, file)).Order(StringComparer.Ordinal)], closed);
    }

    /// <summary>Whether a pattern would name a file, which need not exist.</summary>
    public static bool Covers(string pattern, string file)
    {
        if (pattern == file || !Path.IsPathRooted(pattern) || !Path.IsPathRooted(file))
        {
            return pattern == file;
        }

        var (root, glob) = Split(pattern);
        return file.StartsWith(Path.TrimEndingDirectorySeparator(root) + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            && MatcherOf(glob).Match(root, file).HasMatches && NameFits(glob, file);
    }

    private static (string Root, string Glob) Split(string pattern)
    {
        int wildcard = pattern.IndexOfAny(['*', '?']);
        int rootLength = wildcard < 0 ? 0 : pattern.LastIndexOfAny(['/', Path.DirectorySeparatorChar], wildcard) + 1;
        return wildcard < 0 ? (pattern, "**/*") : (pattern[..rootLength], pattern[rootLength..]);
    }

    // The matcher knows * and ** but not ?, so it finds candidates and the name is checked again.
    private static Matcher MatcherOf(string glob)
    {
        var matcher = new Matcher(OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
        matcher.AddInclude(glob.Contains('?') ? Regex.Replace(glob, @"[*?]*\?[*?]*", "*") : glob);
        matcher.AddExcludePatterns(["**/.*", "**/.*/**"]);
        return matcher;
    }

    private static bool NameFits(string glob, string file) =>
        FileSystemName.MatchesSimpleExpression(Path.GetFileName(glob), Path.GetFileName(file));

    /// <summary>The matcher's own wrapper fails the whole search at a folder that may not be opened.</summary>
    private sealed class Folder(DirectoryInfo folder, List<string> closed) : DirectoryInfoWrapper(folder)
    {
        private readonly DirectoryInfo _folder = folder;

        public override IEnumerable<FileSystemInfoBase> EnumerateFileSystemInfos()
        {
            try
            {
                return [.. _folder.EnumerateFileSystemInfos().Select<FileSystemInfo, FileSystemInfoBase>(
                    entry => entry is DirectoryInfo inner ? new Folder(inner, closed) : new FileInfoWrapper((FileInfo)entry))];
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                closed.AddRange(error is DirectoryNotFoundException ? [] : [_folder.FullName]);
                return [];
            }
        }
    }
}

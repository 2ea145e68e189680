using System.Text.RegularExpressions;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Loading;

/// <summary>Tells what lies beside logs and is plainly none. Anything else that cannot be read may be traffic, and is refused.</summary>
internal static partial class Clutter
{
    /// <summary>What a file or folder is, if its name shows that it is no log; else null.</summary>
    public static string? ByName(string path)
    {
        string name = Path.GetFileName(path);
        if (SystemName().IsMatch(name))
        {
            return "it is a lock, backup or system file";
        }

        return DocumentName().IsMatch(name) ? "it is a document, picture or program" : null;
    }

    /// <summary>
    /// For a file of no known format: whether it is a short text with no time of day in it, and is not named as a log is.
    /// </summary>
    public static bool HasNoTimes(string path, LogText text) =>
        !LogName().IsMatch(Path.GetFileName(path)) && text.IsAllInHead && !text.IsBinary && !text.HeadLines.Any(Time().IsMatch);

    [GeneratedRegex(
        @"^(~\$.*|\#.*\#|thumbs\.db|desktop\.ini|lost\+found|system volume information|\$recycle\.bin)$|\.(lock|lck|pid|swp)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SystemName();

    [GeneratedRegex(
        @"^(read[-_ ]?me[^.]*|notes?|copying|changelog|(md5|sha[0-9]*)sums)(\.(txt|rst|html?|1st))?$"
        + @"|\.(conf|cfg|ini|md|pdf|docx?|odt|rtf|pptx?|png|jpe?g|gif|svg|sh|py|ps1|bat|cmd|exe|lnk|md5|sha[0-9]+)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex DocumentName();

    [GeneratedRegex(@"log|\.(csv|tsv|jsonl?|ndjson|xml|xlsx|dat|gz|[0-9]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex LogName();

    // A time of day, a line that starts with a date or number, or a Unix time.
    [GeneratedRegex(@"[0-9]:[0-9]{2}|^\s*[0-9]{2}|[0-9]{9}|[,;\t|][0-9]")]
    private static partial Regex Time();
}

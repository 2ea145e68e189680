using System.Globalization;
using System.Text;
using PortPlanner.Planner.Model;
using PortPlanner.Reports.Html;
using PortPlanner.Reports.Text;

namespace PortPlanner.Reports;

/// <summary>Writes a run's files so that they appear whole or not at all.</summary>
/// <remarks>
/// They go into a hidden folder, which is renamed into <c>runs/</c>. Then <c>latest</c>, a link, is replaced in one
/// rename, so it never names a missing, partial or mixed run.
/// </remarks>
internal static class ReportFolder
{
    /// <summary>Returns the path of <c>latest</c>.</summary>
    public static string Publish(Plan plan, string folder, DateTimeOffset now) => Publish(
        folder,
        now,
        [
            ("plan.json", () => JsonOutput.Render(plan)),
            ("ports.csv", () => PortsCsv.Render(plan)),
            ("stations.csv", () => StationsCsv.Render(plan)),
            .. plan.Models.Select(model => (model.Path, (Func<string>)(() => ModelJson.Render(model, plan.Settings.Growth)))),
            ("report.txt", () => TextReport.Render(plan)),
            ("report.html", () => HtmlReport.Render(plan)),
        ]);

    public static string Publish(string folder, DateTimeOffset now, IReadOnlyList<(string Name, Func<string> Render)> files)
    {
        // The random part keeps two runs of one second apart.
        string name =
            $"{now.UtcDateTime.ToString("yyyyMMdd'T'HHmmss'Z'", CultureInfo.InvariantCulture)}-{Guid.NewGuid().ToString()[..6]}";
        string staging = Path.Join(folder, $".{name}"), run = Path.Join("runs", name), latest = Path.Join(folder, "latest");
        Directory.CreateDirectory(Path.Join(folder, "runs"));
        Directory.CreateDirectory(staging);
        try
        {
            foreach (var file in files)
            {
                using var stream = File.Create(WithFolder(staging, file.Name));
                stream.Write(Encoding.UTF8.GetBytes(file.Render()));
                stream.Flush(flushToDisk: true);
            }

            Directory.Move(staging, Path.Join(folder, run));
            if (!TryLink(staging, run, latest))
            {
                CopyAndSwap(Path.Join(folder, run), staging, latest);
            }

            return latest;
        }
        finally
        {
            Remove(staging);
        }
    }

    private static bool TryLink(string staging, string run, string latest)
    {
        // Windows needs a privilege for links and cannot replace one in a single step.
        if (OperatingSystem.IsWindows() || new DirectoryInfo(latest) is { Exists: true, LinkTarget: null })
        {
            return false;
        }

        bool isFirst = new FileInfo(latest).LinkTarget is null;
        try
        {
            File.CreateSymbolicLink(isFirst ? latest : staging, run);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Some file systems have no links.
            return false;
        }

        if (!isFirst)
        {
            // This is one rename. File.Move refuses a link to a folder.
            File.Replace(staging, latest, destinationBackupFileName: null);
        }

        return true;
    }

    /// <summary>Without links, <c>latest</c> is missing between two renames, but is still never partial or mixed.</summary>
    private static void CopyAndSwap(string run, string staging, string latest)
    {
        foreach (string file in Directory.GetFiles(run, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, WithFolder(staging, Path.GetRelativePath(run, file)));
        }

        if (Directory.Exists(latest))
        {
            Directory.Move(latest, staging + ".old");
        }

        Directory.Move(staging, latest);
        Remove(staging + ".old");
    }

    private static string WithFolder(string root, string name)
    {
        Directory.CreateDirectory(Path.Join(root, Path.GetDirectoryName(name)));
        return Path.Join(root, name);
    }

    private static void Remove(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}

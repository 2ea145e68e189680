using System.Text.Json;
using PortPlanner.App.Configuration;
using PortPlanner.App.Solving;
using PortPlanner.Ingest.Text;
using PortPlanner.Reports;
using PortPlanner.Solvers;

namespace PortPlanner.App.Commands;

/// <summary><c>solve</c>: one queueing model from a JSON file.</summary>
internal static class SolveCommand
{
    public static ExitCode Run(string path, Shell shell, OutputStyle style)
    {
        bool isInput = path == LogSource.StandardInput;
        try
        {
            using var stream = isInput
                ? shell.OpenInput()
                : File.OpenRead(Path.GetFullPath(path == "" ? "." : path, shell.Folder));
            using var text = new LogText(stream);
            using var document = JsonDocument.Parse(
                text.Body, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            var result = Models.Solve(document.RootElement);
            shell.Output.Write(style.Json ? JsonOutput.Render(result) : style.Quiet ? "" : ResultText.Render(result));
            return ExitCode.Done;
        }
        catch (Exception error)
            when (error is ModelException or JsonException or IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new UsageException($"{(isInput ? "standard input" : path)}: " + error switch
            {
                JsonException syntax => JsonSyntax.Describe(syntax),
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                _ => error.Message,
            });
        }
    }
}

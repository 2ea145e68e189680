using System.CommandLine;
using System.Text.Json;
using PortPlanner.App.Configuration;
using PortPlanner.App.Solving;
using PortPlanner.Ingest;
using PortPlanner.Ingest.Text;
using PortPlanner.Reports;
using PortPlanner.Solvers;

namespace PortPlanner.App.Commands;

/// <summary><c>solve</c>: one queueing model from a JSON file.</summary>
internal sealed class SolveCommand(Shell shell)
{
    private const int FewestArrivals = 1000, MostArrivals = 100_000_000;

    private readonly Option<string> _sweep = new("--sweep")
    {
        HelpName = "FIELD=FROM:TO:STEPS",
        Description = "Solve for STEPS evenly spaced values of a field, such as growth=0.5:2:16",
    };

    private readonly Option<string[]> _show = new("--show")
    {
        HelpName = "FIGURE",
        Description = "A column of the sweep, such as \"chains.*.meanTransferTime\" (repeatable) [default: all]",
    };

    private readonly Option<bool> _csv = new("--csv") { Description = "Print the sweep as CSV" };
    private readonly Option<bool> _simulate = new("--simulate") { Description = "Print a simulation beside the answer" };
    private readonly Option<int?> _seed = new("--seed") { HelpName = "N", Description = "The simulation's seed [default: 1]" };
    private readonly Option<int?> _arrivals =
        new("--arrivals") { HelpName = "N", Description = "The simulation's length [default: 2000000]" };

    public Argument<string> Model { get; } = new("MODEL") { Description = "A JSON model file, or - for standard input" };

    public Option[] Options => [_sweep, _show, _csv, _simulate, _seed, _arrivals];

    public ExitCode Run(ParseResult parsed, OutputStyle style)
    {
        (Option, Option)[] needs = [(_show, _sweep), (_csv, _sweep), (_seed, _simulate), (_arrivals, _simulate)];
        foreach (var (option, needed) in needs)
        {
            if (parsed.GetResult(option) is { Implicit: false } && parsed.GetResult(needed) is not { Implicit: false })
            {
                throw new UsageException($"{option.Name}: needs {needed.Name}");
            }
        }

        var sweep = parsed.GetValue(_sweep) is string text ? Sweep.Parse(text) : null;
        var simulation = !parsed.GetValue(_simulate) ? null
            : (parsed.GetValue(_arrivals) ?? 2_000_000) is >= FewestArrivals and <= MostArrivals and int arrivals
                ? new SimulationRequest(parsed.GetValue(_seed) ?? 1, arrivals)
                : throw new UsageException($"--arrivals: must be from {FewestArrivals} to {MostArrivals}");
        shell.Output.Write(WithModel(parsed.GetRequiredValue(Model), model =>
        {
            if (sweep is not null)
            {
                return Print(sweep, sweep.Run(model, simulation), parsed, style);
            }

            var result = Models.Solve(model, simulation);
            return style.Json ? JsonOutput.Render(result) : style.Quiet ? "" : ResultText.Render(result);
        }));
        return ExitCode.Done;
    }

    private string Print(Sweep sweep, List<SweepPoint> points, ParseResult parsed, OutputStyle style)
    {
        if (style.Json)
        {
            return JsonOutput.Render(new { sweep.Field, Points = points });
        }

        var table = new SweepTable(sweep.Field, points, parsed.GetValue(_show) ?? []);
        foreach (string note in table.Notes)
        {
            shell.Tell($"warning: {note}");
        }

        return parsed.GetValue(_csv) ? table.Csv() : style.Quiet ? "" : table.Text();
    }

    private string WithModel(string path, Func<JsonElement, string> solve)
    {
        bool isInput = path == LogSource.StandardInput;
        byte[] json = [];
        try
        {
            using var stream = isInput ? shell.OpenInput() : File.OpenRead(Path.GetFullPath(path == "" ? "." : path, shell.Folder));
            json = LogText.ReadAll(stream);
            using var document = JsonDocument.Parse(json, ModelFile.Syntax);
            return solve(document.RootElement);
        }
        catch (Exception error)
            when (error is ModelException or JsonException or IOException or UnauthorizedAccessException or InvalidDataException
                or RefusedFileException)
        {
            throw new UsageException($"{(isInput ? "standard input" : path)}: " + error switch
            {
                JsonException syntax => JsonSyntax.Describe(syntax, json),
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                _ => error.Message,
            });
        }
    }
}

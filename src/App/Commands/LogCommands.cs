using Microsoft.Extensions.DependencyInjection;
using PortPlanner.App.Configuration;
using PortPlanner.App.Jobs;
using PortPlanner.Ingest.Loading;
using PortPlanner.Reports;
using PortPlanner.Reports.Text;

namespace PortPlanner.App.Commands;

/// <summary><c>run</c>, <c>ingest</c>, <c>plan</c> and <c>backtest</c>.</summary>
internal sealed class LogCommands(CommandSettings command, Shell shell, OutputStyle style)
{
    public ExitCode Run() => WithJobs(jobs =>
    {
        var files = Ingest(jobs);

        // If nothing was read, a plan of what was stored before would pass for a plan of these logs.
        if (files.All(file => file.Refusal is not null))
        {
            shell.Tell("error: no log could be read, so nothing was planned (portplanner plan uses what is already stored)");
            return ExitCode.Failed;
        }

        Plan(jobs, files);
        return Outcome(files);
    });

    public ExitCode Ingest() => WithJobs(jobs =>
    {
        var files = Ingest(jobs);
        Print(new { files }, () => IngestSummary.Render(files, style.Verbose));
        return Outcome(files);
    });

    public ExitCode Plan() => WithJobs(jobs =>
    {
        Plan(jobs, []);
        return ExitCode.Done;
    });

    public ExitCode Backtest() => WithJobs(jobs =>
    {
        var backtest = jobs.GetRequiredService<PlanJob>().Backtest();
        Print(backtest, () => BacktestWording.Render(backtest));
        return ExitCode.Done;
    });

    private static ExitCode Outcome(IReadOnlyList<FileResult> files) =>
        files.Any(file => file.Refusal is not null) ? ExitCode.FileRefused : ExitCode.Done;

    private ExitCode WithJobs(Func<IServiceProvider, ExitCode> work)
    {
        using var host = JobHost.Build(SettingsReader.Read(command, shell), shell, style);
        return work(host.Services);
    }

    private IReadOnlyList<FileResult> Ingest(IServiceProvider jobs)
    {
        var files = jobs.GetRequiredService<IngestJob>().Run();
        foreach (string problem in IngestSummary.Problems(files.Where(file => !style.Quiet || file.Refusal is not null)))
        {
            shell.Tell(problem);
        }

        return files;
    }

    private void Plan(IServiceProvider jobs, IReadOnlyList<FileResult> files)
    {
        var (plan, folder) = jobs.GetRequiredService<PlanJob>().Run(IngestSummary.PlanWarnings(files));
        Print(plan, () => $"{TerminalSummary.Render(plan)}\n{(files.Count > 0 ? IngestSummary.Render(files, style.Verbose) : "")}"
            + $"Reports: {Printable.Line(shell.Short(folder))} (report.html, report.txt, plan.json, ports.csv)\n");
    }

    private void Print(object result, Func<string> text) =>
        shell.Output.Write(style.Json ? JsonOutput.Render(result) : style.Quiet ? "" : text());
}

using System.Text.Json.Nodes;
using PortPlanner.App.Configuration;
using PortPlanner.App.History;
using PortPlanner.Store;
using PortPlanner.Store.History;

namespace PortPlanner.App.Commands;

/// <summary><c>status</c>, <c>runs</c> and <c>diff</c>. They only read.</summary>
internal sealed class HistoryCommands(CommandSettings command, Shell shell, OutputStyle style)
{
    public ExitCode Health()
    {
        var status = Status.Of(SettingsReader.Read(command, shell), shell.Clock.GetUtcNow());
        style.Print(shell, () => status, () => HistoryText.Health(status));
        return status.Healthy ? ExitCode.Done : ExitCode.Failed;
    }

    public ExitCode Runs(long? id, int most) => WithHistory((history, hasWriter) =>
    {
        if (id is not long one)
        {
            List<RunView> runs = [.. history.Log.Newest().Take(most).Select(run => history.View(run, hasWriter))];
            style.Print(shell, () => new { runs }, () => HistoryText.Runs(runs));
            return;
        }

        static JsonNode? Parsed(string? json) => json is null ? null : JsonNode.Parse(json);
        var run = Find(history, one);
        var view = history.View(run, hasWriter);
        style.Print(
            shell,
            () => new
            {
                Run = view,
                Settings = Parsed(history.Log.SettingsJson(one)),
                Files = Parsed(history.Log.InputsJson(one)),
                Plan = Parsed(history.Log.PlanJson(one)),
            },
            () => HistoryText.Details(history, run, view, shell));
    });

    /// <summary>With one run or none, the other is the newest plan; with none, the first is the baseline before that.</summary>
    public ExitCode Diff(long[] ids) => WithHistory((history, _) =>
    {
        var done = history.Log.Newest().Where(run => run.Outcome == RunOutcome.Done);
        var to = ids is [_, long second] ? Find(history, second) : done.FirstOrDefault();
        var earlier = done.Where(run => run.Id < to?.Id);
        var from = ids is [long first, ..] ? Find(history, first)
            : earlier.FirstOrDefault(run => run.IsBaseline) ?? earlier.FirstOrDefault();
        if (from is null || to is null)
        {
            throw new CommandException("there are not yet two plans to compare");
        }

        var changes = (history.Digest(to) is { } digest ? history.Changes(from, digest) : null)
            ?? throw new CommandException($"run {(history.Digest(to) is null ? to : from).Id} made no plan, so it cannot be compared");
        style.Print(
            shell, () => new { From = history.View(from), To = history.View(to), changes.Classes },
            () => HistoryText.Diff(history.View(to), changes));
    });

    private static RunRow Find(RunHistory history, long id) =>
        history.Log.Find(id) ?? throw new UsageException($"there is no run {id}; portplanner runs lists them");

    private ExitCode WithHistory(Action<RunHistory, bool> work)
    {
        var (database, zone) = SettingsReader.Locate(command, shell);
        using var store = Database.OpenExisting(database);
        work(new(store, zone), StoreLock.Writer(database).IsHeld);
        return ExitCode.Done;
    }
}

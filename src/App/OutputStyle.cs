using PortPlanner.Reports;

namespace PortPlanner.App;

internal sealed record OutputStyle(bool Json, bool Quiet, bool Verbose)
{
    public void Print(Shell shell, Func<object> result, Func<string> text) =>
        shell.Output.Write(Json ? JsonOutput.Render(result()) : Quiet ? "" : text());
}

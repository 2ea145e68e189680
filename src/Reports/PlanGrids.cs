using System.Globalization;
using PortPlanner.Planner;
using PortPlanner.Planner.Model;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.Reports;

/// <summary>The tables that the terminal, report.txt and report.html share.</summary>
internal static class PlanGrids
{
    public const string Legend = "Range is what demand may turn out to need. In time is the share of the logged demand that "
        + "the advised ports connect in time; At once, the share that did not wait in the log. Peak is the most in use. Average "
        + "and Busiest are the ports that the queueing formula gives for those loads. ! misses its target; * has a warning.";

    /// <summary>The answer beside the evidence for it.</summary>
    public static Grid Overview(SwitchPlan plan, int mostClasses = int.MaxValue)
    {
        List<(string Header, Func<ClassPlan, string> Cell)> columns =
        [
            ("\nClass", each => each.Name + (each.Recommended.MeetsTarget ? "" : " !") + (each.Warnings.Count > 0 ? " *" : "")),
            ("\nPorts", each => Words.Count(each.Recommended.Ports)),
            ("\nRange", each => PlanWording.Range(each.Recommended.Range)),
            ("\nNow", each => each.PresentPorts is int ports ? Words.Count(ports) : ""),
            ("\nChange", each => PlanWording.Signed(each.Recommended.Change)),
            ("In time\nadvised", each => each.Observed.Requests == 0 ? "" : Words.Percent(each.Recommended.ProbabilityInTime)),
            ("At once\nin log", each => each.Observed.ShareAtOnce is double share ? Words.Percent(share) : ""),
            ("\nRequests", each => Words.Count(each.Observed.Requests)),
            ("\nPeak", each => Words.Count(each.Observed.PeakInUse)),
            ("\nAverage", each => Words.Count(each.Average.Ports)),
            ("\nBusiest", each => Words.Count(each.Busiest.Ports)),
        ];
        var shown = plan.Classes.Intersect(plan.Classes
            .OrderBy(each => each.Recommended.MeetsTarget).ThenByDescending(each => each.Recommended.Ports).Take(mostClasses))
                .ToList();
        columns.RemoveAll(column => shown.TrueForAll(each => column.Cell(each) == ""));
        return new(columns.ConvertAll(column => column.Header),
            shown.ConvertAll(each => columns.ConvertAll(column => column.Cell(each))));
    }

    /// <summary>The paper's Figure 2.</summary>
    public static Grid Configuration(SwitchPlan plan)
    {
        static string[] Row(string name, params long[] ports) => [name, .. ports.Select(each => Words.Count(each))];
        List<string[]> rows =
        [
            .. plan.Classes.Select(each => Row(each.Name, each.Average.Ports, each.Busiest.Ports, each.Recommended.Ports)),
            Row("Total ports", plan.Average.Ports, plan.Busiest.Ports, plan.Recommended.Ports),
        ];
        if (plan.PortBudget is not null)
        {
            rows.Add(
                Row("To meet every target", plan.Average.PortsNeeded, plan.Busiest.PortsNeeded, plan.Recommended.PortsNeeded));
            rows.Add(Row("Floors over the budget by", plan.Average.ShortByPorts, plan.Busiest.ShortByPorts,
                plan.Recommended.ShortByPorts));
        }

        return new(["\nClass", "Ports for\naverage load", "Ports for\nbusiest period", "\nRecommended"], rows);
    }

    /// <summary>The replayed service at each port count, without the columns that the class has no use for.</summary>
    public static Grid Replay(ClassPlan plan)
    {
        var rows = plan.Replay.Curve;
        bool waits = plan.Model.WhenFull == WhenFull.Wait;
        (string Header, bool IsShown, Func<ReplayRow, string> Cell)[] all =
        [
            ("Replay:\nports", true, row => (row.Ports == plan.Recommended.Ports ? "> " : "") + Words.Count(row.Ports)),
            ("\nAt once", true, row => Words.Percent(row.ProbabilityNoWait)),
            ($"Within\n{Words.Duration(plan.WithinSeconds)}", plan.WithinSeconds > 0, row => Words.Percent(row.ProbabilityInTime)),
            ("\nGave up", rows.Any(row => row.ProbabilityAbandon > 0), row => Words.Percent(row.ProbabilityAbandon)),
            ("Mean\nwait", waits, row => Words.Duration(row.MeanWaitSeconds)),
            ("90% wait\nat most", waits, row => Words.Duration(row.WaitP90Seconds)),
            ("99% wait\nat most", waits, row => Words.Duration(row.WaitP99Seconds)),
        ];
        var columns = Array.FindAll(all, column => column.IsShown);
        return new(
            Array.ConvertAll(columns, column => column.Header),
            [.. rows.Select(row => Array.ConvertAll(columns, column => column.Cell(row)))])
        { TextColumns = 0 };
    }

    /// <summary>The paper's Figure 1: the service at each port count, for both loads.</summary>
    public static Grid Service(ClassPlan plan)
    {
        static string[] Half(IReadOnlyList<ServiceRow> table, int index) => index >= table.Count ? ["", "", ""] :
        [
            Words.Count(table[index].Ports),
            table[index].ProbabilityNoWait.ToString("0.00000", CultureInfo.InvariantCulture),
            table[index].MeanWaitSeconds is double seconds ? Words.Duration(seconds) : "unbounded",
        ];
        var (average, busiest) = (plan.Average.Table, plan.Busiest.Table);
        return new(
            ["Average:\nports", "Probability\nof no wait", "Expected\nwait", "Busiest:\nports", "Probability\nof no wait",
                "Expected\nwait"],
            [.. Enumerable.Range(0, Math.Max(average.Count, busiest.Count))
                .Select(row => (string[])[.. Half(average, row), .. Half(busiest, row)])])
        { TextColumns = 0 };
    }
}

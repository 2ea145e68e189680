using System.Globalization;
using CsvHelper;
using PortPlanner.Planner.Model;
using PortPlanner.Reports.Text;

namespace PortPlanner.Reports;

/// <summary>The recommended configuration, one row a class, in raw numbers.</summary>
internal static class PortsCsv
{
    // Scripts read these by position as well as by name, so new columns go at the end.
    private static readonly (string Header, Func<SwitchPlan, ClassPlan, object?> Value)[] Columns =
    [
        ("switch", (owner, _) => owner.Name),
        ("class", (_, each) => each.Name),
        ("recommended_ports", (_, each) => each.Recommended.Ports),
        ("present_ports", (_, each) => each.PresentPorts),
        ("change", (_, each) => each.Recommended.Change),
        ("probability_no_wait", (_, each) => each.Recommended.ProbabilityNoWait),
        ("mean_wait_seconds", (_, each) => each.Recommended.MeanWaitSeconds),
        ("target", (_, each) => each.Target),
        ("average_ports", (_, each) => each.Average.Ports),
        ("busiest_ports", (_, each) => each.Busiest.Ports),
        ("peak_in_use", (_, each) => each.Observed.PeakInUse),
        ("requests", (_, each) => each.Observed.Requests),
        ("mean_hold_seconds", (_, each) => each.Observed.MeanHoldSeconds),
        ("reason", (_, each) => each.Recommended.Reason),
        ("range_low", (_, each) => each.Recommended.Range.Low),
        ("range_high", (_, each) => each.Recommended.Range.High),
        ("within_seconds", (_, each) => each.WithinSeconds),
        ("probability_in_time", (_, each) => each.Recommended.ProbabilityInTime),
        ("missing_data", (_, each) => each.Recommended.MissingData),
    ];

    public static string Render(Plan plan)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);

        // A class called =cmd() must not run in a spreadsheet.
        using (var csv = CsvWriter.Create(text, new() { Injection = CsvInjection.Escape, NewLine = "\n" }, leaveOpen: true))
        {
            csv.WriteRecord(Array.ConvertAll(Columns, column => column.Header));
            foreach (var (owner, each) in plan.Switches.SelectMany(owner => owner.Classes.Select(each => (owner, each))))
            {
                foreach (var column in Columns)
                {
                    Write(csv, column.Value(owner, each));
                }

                csv.EndRecord();
            }
        }

        return text.ToString();
    }

    private static void Write(CsvWriter csv, object? value)
    {
        if (value is int or long or double)
        {
            // As a number, so that a minus sign is not escaped as the start of a formula.
            csv.WriteField(Convert.ToDouble(value, CultureInfo.InvariantCulture));
        }
        else
        {
            csv.WriteField(Printable.Line(value as string ?? ""));
        }
    }
}

using System.Globalization;
using CsvHelper;
using PortPlanner.Reports.Text;

namespace PortPlanner.Reports;

/// <summary>CSV with raw numbers, in which text stays text.</summary>
internal static class CsvText
{
    public static string Render(IEnumerable<string> headers, IEnumerable<IEnumerable<object?>> rows)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);

        // A class called =cmd() must not run in a spreadsheet.
        using (var csv = CsvWriter.Create(text, new() { Injection = CsvInjection.Escape, NewLine = "\n" }, leaveOpen: true))
        {
            foreach (var row in rows.Prepend(headers))
            {
                foreach (object? value in row)
                {
                    Write(csv, value);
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

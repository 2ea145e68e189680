using System.Text.RegularExpressions;

namespace PortPlanner.Reports.Text;

internal static partial class Printable
{
    /// <summary>Text from a log with whatever would move the cursor, change colours or reorder the line spelled out.</summary>
    public static string Line(string text) => Controls().Replace(text, control => $"\\u{(int)control.Value[0]:x4}");

    [GeneratedRegex(@"[\p{Cc}\u2028-\u202E\u2066-\u2069]")]
    private static partial Regex Controls();
}

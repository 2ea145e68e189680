using System.Globalization;
using System.Text.RegularExpressions;

namespace PortPlanner.Reports.Text;

/// <summary>Spells out whatever in a log's text would move the cursor, change colours or reorder the line.</summary>
internal static partial class Printable
{
    /// <summary>Marks, overrides, isolates, line separators and their deprecated kin. Not joiners, which some scripts need.</summary>
    public const string DirectionControls = "\u061C\u200E\u200F\u2028\u2029\u202A\u202B\u202C\u202D\u202E"
        + "\u2066\u2067\u2068\u2069\u206A\u206B\u206C\u206D\u206E\u206F\uFFF9\uFFFA\uFFFB";

    public static string Line(string text) => Controls().Replace(text, control => Spelled(control.Value[0]));

    /// <summary>The same for a finished page, in which an encoder has made some of them character references.</summary>
    public static string Page(string html) => ControlsInPage().Replace(html, found =>
    {
        var reference = found.Groups["hex"];
        char letter = reference.Success
            ? (char)int.Parse(reference.ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            : found.Value[0];

        // A table's header may be on two lines.
        return letter == '\n' ? " " : Controls().IsMatch([letter]) ? Spelled(letter) : found.Value;
    });

    private static string Spelled(char control) => $"\\u{(int)control:x4}";

    [GeneratedRegex($@"[\p{{Cc}}{DirectionControls}]")]
    private static partial Regex Controls();

    [GeneratedRegex($"&#x(?<hex>[0-9A-F]{{1,4}});|[{DirectionControls}]")]
    private static partial Regex ControlsInPage();
}

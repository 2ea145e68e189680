using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using PortPlanner.Ingest.Text;

namespace PortPlanner.App;

/// <summary>Says what is wrong with a JSON file in the words of someone who edits it by hand.</summary>
internal static partial class JsonSyntax
{
    public const string Backslash = @"in JSON a backslash must be doubled, as in C:\\logs; or write the path with forward slashes";

    private const string CurlyQuotes = "“”„‟‘’«»";

    /// <param name="error">The parser's complaint.</param>
    /// <param name="json">The file, in UTF-8.</param>
    public static string Describe(JsonException error, ReadOnlySpan<byte> json)
    {
        if (error is not { LineNumber: long line, BytePositionInLine: long position })
        {
            return $"not valid JSON: {error.Message}";
        }

        int start = 0;
        for (long skipped = 0; skipped < line; skipped++)
        {
            start += json[start..].IndexOf((byte)'\n') + 1;
        }

        int at = (int)Math.Min(json.Length, start + position);
        string before = Encoding.UTF8.GetString(json[start..at]), after = Encoding.UTF8.GetString(json[at..]);
        string slip = OpenText().IsMatch(before) ? InText(before, after) : BetweenTexts(before, after, json[..at], error.Message);
        return $"line {line + 1}: not valid JSON: {slip}";
    }

    private static string InText(string before, string after)
    {
        string text = before[before.LastIndexOf('"')..];
        if (text.Contains('\\') || before.Contains("\\\"", StringComparison.Ordinal))
        {
            return Backslash;
        }

        if (before.Any(CurlyQuotes.Contains))
        {
            return Curly();
        }

        return after is ['\t', ..] ? @"a tab within quotes must be written as \t" : "a closing quote (\") is missing";
    }

    private static string BetweenTexts(string before, string after, ReadOnlySpan<byte> earlier, string complaint)
    {
        string word = WordEnd().Match(before).Value + WordStart().Match(after).Value;
        bool followsValue = earlier.TrimEnd(" \t\r\n"u8) is [.., not ((byte)',' or (byte)':' or (byte)'{' or (byte)'[')];
        return after.TrimStart(' ', '\t', '\r', '\n') switch
        {
            "" when earlier.IndexOf((byte)'{') < 0 => "the file is empty; it needs at least { }",
            _ when complaint.Contains("depth", StringComparison.Ordinal) && complaint.Contains("exceeded", StringComparison.Ordinal) =>
                "objects and lists are nested too deeply",
            "" => "the file ends before every { and [ is closed",
            [var first, ..] when CurlyQuotes.Contains(first) => Curly(),
            ['\'', ..] => "text needs double quotes (\"), not single ones",
            ['#' or ';', ..] when before.Trim() == "" || after[0] == '#' => "a comment starts with //",
            ['=', ..] => "a key is followed by a colon (:), not by =",
            ['%', ..] => "a percentage needs quotes, as in \"99%\"",
            [var first, ..] when char.IsWhiteSpace(first) || first == '\u200B' =>
                "there is a no-break or invisible space, as pasted from a web page; type an ordinary one",
            [>= '0' and <= '9', ..] when before is [.., >= '0' and <= '9', ','] =>
                "a number has no comma: write 0.99 for 0,99 and 1000 for 1,000",
            _ when complaint.Contains("Expected a ':'", StringComparison.Ordinal) => "a colon (:) is missing after a key",
            ['}' or ']', ..] when word == "" && earlier.TrimEnd(" \t\r\n"u8) is [.., (byte)':'] => "a key has no value",
            [('}' or ']') and var bracket, ..] when word == "" =>
                $"this {bracket} closes nothing that is open; check the brackets before it",
            ['"' or '{' or '[', ..] when followsValue => "a comma is missing before this, perhaps at the end of the line above",
            _ when word != "" => $"{LogLine.Quote(word)} needs double quotes; only numbers, true, false and null go without",
            var rest => $"a \"{rest[0]}\" cannot stand here",
        };
    }

    private static string Curly() => "it has curly quotes, as a word processor makes them; use straight ones (\") and a plain text editor";

    // Whole texts, and then one that is not closed.
    [GeneratedRegex("""^(?>(?:[^"]|"(?:[^"\\]|\\.)*")*)" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex OpenText();

    [GeneratedRegex("""[^\s"{}\[\],:]*$""", RegexOptions.RightToLeft)]
    private static partial Regex WordEnd();

    [GeneratedRegex("""^[^\s"{}\[\],:]*""")]
    private static partial Regex WordStart();
}

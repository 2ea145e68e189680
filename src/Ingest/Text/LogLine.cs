namespace PortPlanner.Ingest.Text;

internal readonly record struct LogLine(long Number, string Text)
{
    private const int QuotedLength = 80;

    /// <summary>A piece of a log in quotes, short enough for a message.</summary>
    public static string Quote(string text) => text.Length <= QuotedLength ? $"\"{text}\"" : $"\"{text[..QuotedLength]}...\"";
}

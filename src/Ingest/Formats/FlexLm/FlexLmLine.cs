using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Formats.FlexLm;

/// <summary><c>H:MM:SS (daemon) message</c>.</summary>
internal sealed record FlexLmLine(long ClockUs, string Daemon, string Message)
{
    public static FlexLmLine? Parse(string text)
    {
        var line = text.AsSpan().Trim();
        int open = line.IndexOf(" ("), close = line.IndexOf(')');
        return open >= 7 && close > open + 2 && TimeText.ParseClock(line[..open]) is long clockUs
            ? new(clockUs, line[(open + 2)..close].ToString(), line[(close + 1)..].TrimStart().ToString())
            : null;
    }

    /// <summary>The server writes blank lines, indented continuations and its shutdown notice without a time.</summary>
    public static bool IsUntimedNotice(string text) =>
        string.IsNullOrWhiteSpace(text)
        || (char.IsWhiteSpace(text[0]) && text.AsSpan().IndexOfAny(':', '@') < 0)
        || text.StartsWith("Shut down Flex", StringComparison.OrdinalIgnoreCase);
}

using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats;

internal static class LogFormats
{
    /// <summary>In the order in which they are tried.</summary>
    public static IReadOnlyList<LogFormat> All { get; } =
    [
        new FlexLm.FlexLmFormat(),
        new CallCenter.CallCenterFormat(),
        new Asterisk.QueueLogFormat(),
        new Asterisk.CdrFormat(),
        new Radius.RadiusFormat(),
        new Visits.VisitsFormat(),
        new Spans.SpansFormat(),
        new Events.EventsFormat(),
        new Table.RequestTableFormat(),
    ];

    public static IReadOnlyList<string> Names => [.. All.Select(format => format.Name).Order(StringComparer.Ordinal)];

    public static LogFormat? Find(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Null if no format fits.</summary>
    public static LogFormat? Detect(LogText text, ReadOptions options) =>
        All.OrderBy(format => format.Roles.Count > 0 ? UnknownRoles(format, options) : 0)
            .FirstOrDefault(format => format.Recognises(text, options));

    public static RefusedFileException Unknown(LogText text, ReadOptions options) =>
        new($"not a known format ({string.Join(", ", Names)}): {Describe(text, options)}");

    private static int UnknownRoles(LogFormat format, ReadOptions options) =>
        options.Columns.Keys.Except(format.Roles.Select(role => role.Name)).Count();

    /// <summary>By the format whose needs the headers come nearest to; on a tie, the most general.</summary>
    private static string Describe(LogText text, ReadOptions options) =>
        text.IsBinary
            ? "it is binary; of compressed files and workbooks, only gzip and xlsx can be read"
            : text.Head.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'[', .. var rest] && rest.TrimStart(" \t\r\n"u8).StartsWith("{"u8)
            ? "it is one JSON list, and a table needs an object a line; convert it with jq -c '.[]'"
            : All.Reverse().OrderBy(format => UnknownRoles(format, options))
                .ThenByDescending(format => format.LayoutOf(text, options)?.NeededRolesFound ?? -1)
                .Select(format => format.NearMiss(text, options)).FirstOrDefault(miss => miss is not null)
                ?? $"it starts {LogLine.Quote(text.HeadLines.FirstOrDefault(line => !string.IsNullOrWhiteSpace(line)) ?? "")}";
}

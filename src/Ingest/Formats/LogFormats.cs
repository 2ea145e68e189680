using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats;

internal static class LogFormats
{
    /// <summary>In the order in which they are tried.</summary>
    public static IReadOnlyList<LogFormat> All { get; } =
    [
        new FlexLm.FlexLmFormat(),
        new CallCenter.CallCenterFormat(),
        new Events.EventsFormat(),
    ];

    public static string Names => string.Join(", ", All.Select(format => format.Name).Order());

    public static LogFormat? Find(string name) =>
        All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="RefusedFileException">No format fits.</exception>
    public static LogFormat Detect(LogText text, ReadOptions options) =>
        All.FirstOrDefault(format => format.Recognises(text.HeadLines, options))
        ?? throw new RefusedFileException($"not a known format ({Names}): {Describe(text, options)}");

    private static string Describe(LogText text, ReadOptions options) =>
        text.Head.Contains((byte)0)
            ? "it is binary, or UTF-16 without a byte-order mark"
            : All.Select(format => format.NearMiss(text.HeadLines, options)).FirstOrDefault(miss => miss is not null)
                ?? $"it starts {LogLine.Quote(text.HeadLines.FirstOrDefault(line => !string.IsNullOrWhiteSpace(line)) ?? "")}";
}

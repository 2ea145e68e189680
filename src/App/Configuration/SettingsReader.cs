using NodaTime;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;

namespace PortPlanner.App.Configuration;

/// <summary>Reads and validates every setting before any work starts.</summary>
internal static class SettingsReader
{
    /// <exception cref="UsageException">A key is unknown or a value is bad.</exception>
    public static Settings Read(CommandSettings command, Shell shell)
    {
        var layers = new SettingLayers(command, shell);
        var root = new Section(layers, layers.Root);
        string PathOf(string key, string usual) =>
            root.Text(key) is string path ? root.FullPath(key, path) : Path.Join(shell.Folder, usual);

        var everywhere = ReadOptions(root, new(), _ => true);
        var configured = root.List("sources", (source, key) => new LogSource(
            root.FullPath(key, source.Value ?? source.RequiredText("path")),
            ReadOptions(source, everywhere, name => root.LayerOf(name) == Layer.File)));
        var named = command.Logs.Select(log => new LogSource(
            log == LogSource.StandardInput
                ? log
                : Path.GetFullPath(log == "" ? throw new UsageException("a LOG name is empty") : log, shell.Folder),
            everywhere));
        var settings = new Settings(
            layers.ConfigFile,
            PathOf("db", "portplanner.db"),
            PathOf("out", "reports"),
            command.Logs.Count > 0 ? [.. named] : configured,
            PolicyReader.Read(root, everywhere.TimeZone));
        root.RejectUnknownKeys();
        return settings;
    }

    /// <param name="section">The root, or one source.</param>
    /// <param name="inherited">What holds where the section is silent.</param>
    /// <param name="mayReplace">False for a key that a flag or variable sets for every source.</param>
    private static ReadOptions ReadOptions(Section section, ReadOptions inherited, Func<string, bool> mayReplace)
    {
        T? Own<T>(string key, Func<string, T?> read) => read(key) is var value && mayReplace(key) ? value : default;

        var columns = section.Map("columns");
        string[] roles = [.. LogFormats.All.SelectMany(format => format.Roles).Select(role => role.Name).Distinct()];
        if (columns.Keys.Except(roles).FirstOrDefault() is string unknown)
        {
            throw section.Error($"columns:{unknown}", $"{unknown} is not a role; {Spelling.Suggest(unknown, roles)}");
        }

        var (first, second) = mayReplace("columns")
            ? (columns, inherited.Columns)
            : (inherited.Columns, (IReadOnlyDictionary<string, string>)columns);
        return new()
        {
            Format = Own("format", key => section.Parsed(key, LogFormats.Find, $"one of {LogFormats.Names}")) ?? inherited.Format,
            TimeZone = Own("timeZone", key => section.Parsed<DateTimeZone>(key, Zones.Find, "a zone such as Europe/Madrid, UTC or +02:00"))
                ?? inherited.TimeZone,
            Switch = Own("switch", section.Text) ?? inherited.Switch,
            Encoding = Own("encoding", key => section.Parsed(key, Encodings.Find, "a code page such as windows-1251 or 932"))
                ?? inherited.Encoding,
            DateOrder = Own("dateOrder", section.Choice<DateOrder>) ?? inherited.DateOrder,
            DecimalMark = Own("decimalMark", section.Choice<DecimalMark>) ?? inherited.DecimalMark,
            DurationUnit = Own("durationUnit", section.Choice<DurationUnit>) ?? inherited.DurationUnit,
            Columns = first.UnionBy(second, column => column.Key).ToDictionary(),
        };
    }
}

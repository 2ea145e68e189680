using NodaTime;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;

namespace PortPlanner.App.Configuration;

/// <summary>Reads and validates every setting before any work starts.</summary>
internal static class SettingsReader
{
    private const string UsualDatabase = "portplanner.db";

    /// <exception cref="UsageException">A key is unknown or a value is bad.</exception>
    public static Settings Read(CommandSettings command, Shell shell)
    {
        var layers = new SettingLayers(command, shell);
        var root = new Section(layers, layers.Root);
        var everywhere = ReadOptions(root, new(), _ => true);
        var configured = root.List("sources", (source, key) => new LogSource(
            root.FullPath(key, source.Value ?? source.RequiredText("path")),
            ReadOptions(source, everywhere, name => root.LayerOf(name) == Layer.File)));
        var named = command.Logs.Select(log => new LogSource(
            log == LogSource.StandardInput
                ? log
                : Path.GetFullPath(log == "" ? throw new UsageException("a LOG name is empty") : log, shell.Folder),
            everywhere));
        var policy = PolicyReader.Read(root, everywhere.TimeZone);
        string reports = PathOf(root, "out", "reports", shell);
        var settings = new Settings(
            layers.ConfigFile, PathOf(root, "db", UsualDatabase, shell), reports, command.Logs.Count > 0 ? [.. named] : configured, policy,
            OperationsReader.Read(root, policy, reports));

        // Editors use it to find the schema.
        root.Text("$schema");
        root.RejectUnknownKeys();
        var values = layers.Values;
        return settings with { Values = values, Overridden = [.. values.Keys.Where(key => layers.LayerOf(key) != Layer.File)] };
    }

    /// <summary>Only where the store is and the zone to show times in, so that a fault elsewhere in the file stops nothing.</summary>
    public static (string Database, DateTimeZone Zone) Locate(CommandSettings command, Shell shell)
    {
        SettingLayers layers;
        try
        {
            layers = new(command, shell);
        }
        catch (UsageException) when (command.Flags.ContainsKey("db"))
        {
            layers = new(command.WithoutFile(), shell);
        }

        var root = new Section(layers, layers.Root);
        return (PathOf(root, "db", UsualDatabase, shell), Zones.Find(root.Text("timeZone") ?? "UTC") ?? DateTimeZone.Utc);
    }

    public static CommandSettings WithoutFile(this CommandSettings command) => command with { ConfigBytes = [.. "{}"u8] };

    private static string PathOf(Section root, string key, string usual, Shell shell) =>
        root.Text(key) is string path ? root.FullPath(key, path) : Path.Join(shell.Folder, usual);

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

namespace PortPlanner.Ingest.Formats.Events;

/// <summary>The role of a column, or of a JSON property, in an events table.</summary>
internal enum EventColumn
{
    Time,
    Event,
    Terminal,
    Class,
    Switch,
    Port,
    Id,
    Units,
}

/// <summary>Finds the column that plays each role.</summary>
internal static class EventColumns
{
    // In the order of EventColumn; within a role, the earlier name wins.
    private static readonly string[][] Names =
    [
        ["time", "timestamp", "datetime", "eventtime", "ts"],
        ["event", "eventtype", "action"],
        ["terminal", "terminalid", "user", "username", "client", "caller"],
        ["class", "serviceclass", "service", "feature", "queue"],
        ["switch", "switchid", "pacx"],
        ["port", "portid"],
        ["id", "requestid", "sessionid", "callid"],
        ["units"],
    ];

    public static int Count => Names.Length;

    public static IEnumerable<string> Roles => Names.Select(names => names[0]);

    /// <summary>For each role, its index among the headers, or -1.</summary>
    public static int[] Locate(IEnumerable<string> headers, ReadOptions options)
    {
        string[] keys = [.. headers.Select(Key)];
        string[] chosen = [.. options.Columns.Values.Select(Key)];
        return Array.ConvertAll(Names, names => options.Columns.TryGetValue(names[0], out string? header)
            ? Array.IndexOf(keys, Key(header))
            : names.Except(chosen).Select(name => Array.IndexOf(keys, name)).FirstOrDefault(index => index >= 0, -1));
    }

    /// <summary>The roles that a table needs, or that the operator assigned, and that have no column.</summary>
    public static List<string> Missing(int[] columns, ReadOptions options)
    {
        bool Has(EventColumn role) => columns[(int)role] >= 0;
        bool IsNeeded(EventColumn role) => role is EventColumn.Time or EventColumn.Event or EventColumn.Class
            || (role is EventColumn.Terminal && !Has(EventColumn.Id) && !Has(EventColumn.Port));
        return [.. Roles.Where(
            (name, role) => columns[role] < 0 && (IsNeeded((EventColumn)role) || options.Columns.ContainsKey(name)))];
    }

    /// <summary>Case, spaces and punctuation do not matter in a header.</summary>
    public static string Key(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}

using PortPlanner.Ingest.Formats;

namespace PortPlanner.Ingest.Tables;

/// <summary>Where a role is in a table.</summary>
/// <param name="Index">Its column; -1 if it has none.</param>
/// <param name="DateIndex">For a time, the column with the date, if the time's own has none.</param>
/// <param name="Unit">The one that its header states.</param>
internal readonly record struct Column(int Index, int DateIndex = -1, DurationUnit? Unit = null)
{
    private static readonly (string Suffix, DurationUnit? Unit)[] Suffixes =
    [
        ("", null),
        .. new (string Names, DurationUnit? Unit)[]
        {
            ("ns nano nanos nanoseconds unixnano", DurationUnit.Nanoseconds),
            ("us µs μs micro micros microseconds", DurationUnit.Microseconds),
            ("ms msec millis milliseconds", DurationUnit.Milliseconds), ("s sec secs second seconds", DurationUnit.Seconds),
            ("m min mins minute minutes", DurationUnit.Minutes), ("h hr hrs hour hours", DurationUnit.Hours),
            ("d day days", DurationUnit.Days),
            ("utc gmt local epoch unix hhmmss hmmss", null),
        }.SelectMany(each => each.Names.Split(' ').SelectMany(name => new[] { (name, each.Unit), ("in" + name, each.Unit) })),
    ];

    /// <summary>For each role, its column among some headers.</summary>
    public static Column[] Locate(IReadOnlyList<Role> roles, IEnumerable<string> headers, ReadOptions options)
    {
        string[] keys = [.. headers.Select(Role.Key)];
        var chosen = roles.Select(
            role => options.Columns.TryGetValue(role.Name, out string? header) ? Chosen(header, keys) : (Column?)null).ToList();
        HashSet<int> taken = [.. chosen.Select(column => column?.Index ?? -1), -1];
        return [.. roles.Zip(chosen, (role, given) =>
        {
            var column = given ?? Candidates(role, keys).FirstOrDefault(each => taken.Add(each.Index), new(-1));
            return role.Kind == RoleKind.Time && column is { Index: >= 0, DateIndex: < 0 }
                ? column with { DateIndex = DateOf(column.Index, keys) }
                : column;
        })];
    }

    /// <summary>A header, or <c>DATE+TIME</c> for two.</summary>
    private static Column Chosen(string header, string[] keys)
    {
        int IndexOf(string name) => Role.Key(name) is not "" and string key ? Array.IndexOf(keys, key) : -1;
        if (IndexOf(header) < 0 && header.Split('+') is [string date, string time] && IndexOf(date) >= 0)
        {
            return new(IndexOf(time), IndexOf(date));
        }

        // Only a suffix that stands as a word of its own is a unit: "Calls" is not in seconds.
        string[] words = System.Text.RegularExpressions.Regex.Split(header, @"[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})");
        string last = Role.Key(words.LastOrDefault(word => word != "") ?? "");
        return new(IndexOf(header), -1, Array.Find(Suffixes, each => each.Suffix == last).Unit);
    }

    /// <summary>"Start hour" and "start day" are not starts, so a time takes no unit above seconds.</summary>
    private static IEnumerable<Column> Candidates(Role role, string[] keys) =>
        from name in role.Keys
        from index in Enumerable.Range(0, keys.Length)
        where keys[index].StartsWith(name, StringComparison.Ordinal)
        from suffix in role.Kind == RoleKind.Text ? Suffixes[..1] : Suffixes
        where keys[index].AsSpan(name.Length).SequenceEqual(suffix.Suffix)
            && !(role.Kind == RoleKind.Time && suffix.Unit > DurationUnit.Seconds)
        orderby role.Kind == RoleKind.Time && keys[index].EndsWith("date", StringComparison.Ordinal),
            role.Kind == RoleKind.Time && IsDateOfAnother(index, keys)
        select new Column(index, -1, suffix.Unit);

    private static bool IsDateOfAnother(int index, string[] keys) => keys.Contains(keys[index] + "time");

    /// <summary>"Start date" for "Start time", else any column that is plainly the row's date.</summary>
    private static int DateOf(int index, string[] keys)
    {
        string stem = keys[index].Replace("time", "", StringComparison.Ordinal);
        return ((string[])[stem + "date", "date" + stem, stem, "date", "calldate", "startdate", "day"])
            .Select(name => name == "" ? -1 : Array.IndexOf(keys, name)).FirstOrDefault(other => other >= 0 && other != index, -1);
    }
}

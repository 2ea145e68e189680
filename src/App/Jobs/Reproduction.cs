using System.Globalization;
using System.Text.Json;
using PortPlanner.App.Commands;
using PortPlanner.App.Configuration;
using PortPlanner.Planner.Model;

namespace PortPlanner.App.Jobs;

/// <summary>The command that makes a plan again from the store, whatever has been read into it since.</summary>
internal static class Reproduction
{
    public static string Command(Settings settings, TimeRange window, Shell shell)
    {
        static string Time(DateTimeOffset time) => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFzzz", CultureInfo.InvariantCulture);
        var given = settings.Overridden.ToDictionary(key => key, key => settings.Values[key], StringComparer.OrdinalIgnoreCase);
        (string Key, string? Value)[] options =
        [
            ("config", settings.ConfigFile is string file ? shell.Short(file) : null),
            ("db", given.ContainsKey("db") ? shell.Short(settings.Database) : null),
            .. new Flags().PlanKeys.Except(["all", "days", "from", "to"]).Prepend("timeZone")
                .Select(key => (key, given.GetValueOrDefault(key))),
            ("from", Time(window.From)),
            ("to", Time(window.To)),
        ];
        return "portplanner plan" + string.Concat(options.Where(option => option.Value is not null)
            .Select(option => $" --{JsonNamingPolicy.KebabCaseLower.ConvertName(option.Key)} {Quoted(option.Value ?? "")}"));
    }

    private static string Quoted(string word) => word.All(letter => char.IsAsciiLetterOrDigit(letter) || "+-./:_%".Contains(letter))
        ? word
        : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}

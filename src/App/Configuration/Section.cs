using System.Globalization;
using Microsoft.Extensions.Configuration;
using PortPlanner.Ingest.Text;

namespace PortPlanner.App.Configuration;

/// <summary>
/// One object of the configuration. The options binder cannot say which flag or variable a bad value came from, nor
/// what was expected; this does, and it knows which keys were never asked for.
/// </summary>
internal sealed class Section(SettingLayers layers, IConfiguration values)
{
    private readonly List<string> _asked = [];

    /// <summary>The section's own value, where it is a plain one and not an object.</summary>
    public string? Value => (values as IConfigurationSection)?.Value;

    public UsageException Error(string key, string problem) => new($"{layers.Describe(FullKey(key))}: {problem}");

    public Layer LayerOf(string key) => layers.LayerOf(FullKey(key));

    public bool Has(string key) => values.GetSection(key).Exists();

    public string? Text(string key)
    {
        var child = Child(key);
        return child.GetChildren().Any() ? throw Error(key, "must be a single value, not a list or an object")
            : child.Value is "" ? throw Error(key, "must not be empty")
            : child.Value;
    }

    public string RequiredText(string key)
    {
        // A misspelt key is the likelier fault, so it is reported first.
        string? misspelt = values.GetChildren().Select(child => child.Key).FirstOrDefault(name => Spelling.IsNear(name, key));
        return Text(key)
            ?? throw (misspelt is null ? Error(key, "is required") : Error(misspelt, $"unknown key; did you mean {key}?"));
    }

    public string FullPath(string key, string path) => Path.GetFullPath(path, layers.FolderFor(FullKey(key)));

    /// <param name="key">The key.</param>
    /// <param name="parse">Gives null for text that it does not accept.</param>
    /// <param name="expected">What the text should be, to follow "must be".</param>
    public T? Parsed<T>(string key, Func<string, T?> parse, string expected) =>
        Text(key) is string text ? parse(text) ?? throw Error(key, $"must be {expected}, but is {LogLine.Quote(text)}") : default;

    public int? Whole(string key, int least, int most) => Parsed<int?>(
        key,
        text => int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value : null,
        string.Create(CultureInfo.InvariantCulture, $"a whole number from {least} to {most:N0}"));

    public double? Number(string key, double least, double most) => Parsed(
        key,
        text => ParseNumber(text) is double value && value >= least && value <= most ? value : (double?)null,
        string.Create(CultureInfo.InvariantCulture, $"a number from {least} to {most}"));

    public bool Flag(string key) =>
        Parsed<bool?>(key, text => bool.TryParse(text, out bool value) ? value : null, "true or false") ?? false;

    public double? Share(string key) => Parsed(
        key,
        text => (text.EndsWith('%') ? (double?)ParsePercent(text) : ParseNumber(text)) is > 0 and < 1 and double share
            ? share
            : (double?)null,
        "above 0 and below 1, such as 0.99 or 99%");

    public T? Choice<T>(string key)
        where T : struct, Enum => Parsed<T?>(
            key,
            text => char.IsLetter(text[0]) && !text.Contains(',') && Enum.TryParse(text, ignoreCase: true, out T value)
                ? value
                : null,
            $"one of {string.Join(", ", Spelling.Choices(typeof(T)))}");

    /// <summary>Reads each item of a list, given its section and its key. A plain value counts as a list of one.</summary>
    public List<T> List<T>(string key, Func<Section, string, T> read)
    {
        var list = Child(key);
        var items = string.IsNullOrEmpty(list.Value) ? list.GetChildren().ToList() : [list];
        if (items.Exists(item => item != list && !int.TryParse(item.Key, out _)))
        {
            throw Error(key, "must be a list, in [ ]");
        }

        return items.ConvertAll(item =>
        {
            var section = new Section(layers, item);
            var result = read(section, item == list ? key : $"{key}:{item.Key}");
            section.RejectUnknownKeys();
            return result;
        });
    }

    /// <summary>The same for a list of objects that each have a name of their own.</summary>
    public List<T> Named<T>(string key, Func<Section, string, T> read)
    {
        HashSet<string> names = [];
        return List(key, (item, _) => item.RequiredText("name") is var name && names.Add(name)
            ? read(item, name)
            : throw item.Error("name", $"{LogLine.Quote(name)} is listed twice"));
    }

    /// <summary>An object whose keys are the operator's own. Its values may be empty.</summary>
    public Dictionary<string, string> Map(string key) => string.IsNullOrEmpty(Child(key).Value)
        ? Child(key).GetChildren()
            .ToDictionary(item => item.Key.ToLowerInvariant(), item => item.Value is "" ? "" : Text($"{key}:{item.Key}") ?? "")
        : throw Error(key, "must be an object, in { }");

    public void RejectUnknownKeys()
    {
        foreach (var child in values.GetChildren().Where(child => !_asked.Contains(child.Key, StringComparer.OrdinalIgnoreCase)))
        {
            layers.Unknown(child.Path, Spelling.Suggest(child.Key, [.. _asked.Where(key => !key.Contains(':')).Distinct()]));
        }
    }

    private static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    // In decimal, so that 99.9% is the same double as 0.999.
    private static decimal? ParsePercent(string text) =>
        decimal.TryParse(text[..^1], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal percent)
            ? percent / 100
            : null;

    private string FullKey(string key) => values is IConfigurationSection section ? $"{section.Path}:{key}" : key;

    private IConfigurationSection Child(string key)
    {
        _asked.Add(key);
        return values.GetSection(key);
    }
}

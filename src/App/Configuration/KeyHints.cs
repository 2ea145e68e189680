namespace PortPlanner.App.Configuration;

/// <summary>Says what was likely meant by a key that an object does not have.</summary>
internal static class KeyHints
{
    public static string For(string typed, Shape where)
    {
        // A real key in the wrong place comes first: the nearest spelling here may mean something else altogether.
        var homes = Places(Keys.Root, "{0}").Where(place => place.Shape.Name != where.Name)
            .SelectMany(place => place.Shape.Keys.Where(key => Plain(key.Name) == Plain(typed)), (place, key) => (place, key)).ToList();
        if (homes is not [var (home, found), ..] || where.Keys.Any(key => Plain(key.Name) == Plain(typed)))
        {
            return $"unknown key; {Spelling.Suggest(typed, [.. where.Keys.Select(key => key.Name)])}";
        }

        string example = home.Example.Replace("{0}", $"\"{found.Name}\": ...", StringComparison.Ordinal);
        var near = where == Keys.Root ? null : where.Keys.FirstOrDefault(key => Spelling.IsNear(typed, key.Name));
        string here = near is null ? "" : $" (a {where.Name} has {near.Name})";
        return home.Shape.Name == ""
            ? $"unknown key here{here}; {found.Name} belongs at the top of the file"
            : $"unknown key here{here}; {found.Name} belongs to a {home.Shape.Name}, as in {example}";
    }

    private static string Plain(string key) => string.Concat(key.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>Each kind of object, with a configuration that has {0} for one more key of it.</summary>
    private static IEnumerable<(Shape Shape, string Example)> Places(Shape shape, string example)
    {
        yield return (shape, example);
        foreach (var list in shape.Keys.OfType<ListKey>())
        {
            string inner = $"\"{list.Name}\": [{{ \"{list.Item?.Keys[0].Name}\": ..., {{0}} }}]";
            foreach (var place in list.Item is { } item ? Places(item, example.Replace("{0}", inner, StringComparison.Ordinal)) : [])
            {
                yield return place;
            }
        }
    }
}

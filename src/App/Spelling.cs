using System.Text.Json;

namespace PortPlanner.App;

/// <summary>Help with names that the operator types.</summary>
internal static class Spelling
{
    /// <summary>The names of an enum's values as they are written in files and flags.</summary>
    public static string[] Choices(Type enumType) =>
        Array.ConvertAll(Enum.GetNames(enumType), JsonNamingPolicy.CamelCase.ConvertName);

    public static bool IsNear(string typed, string known) => Likeness(typed, known) >= 0.4;

    public static string Suggest(string typed, IReadOnlyCollection<string> known) =>
        known.MaxBy(name => Likeness(typed, name)) is string nearest && IsNear(typed, nearest)
            ? $"did you mean {nearest}?"
            : $"expected one of {string.Join(", ", known)}";

    /// <summary>The share of letter pairs that two names have in common.</summary>
    private static double Likeness(string first, string second)
    {
        static HashSet<(char, char)> Pairs(string name) => [.. $" {name.ToUpperInvariant()}".Zip($"{name.ToUpperInvariant()} ")];
        var (a, b) = (Pairs(first), Pairs(second));
        return 2.0 * a.Intersect(b).Count() / (a.Count + b.Count);
    }
}

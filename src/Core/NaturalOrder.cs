using System.Text.RegularExpressions;

namespace PortPlanner.Core;

internal static partial class NaturalOrder
{
    /// <summary>Sorts class 2 before class 15.</summary>
    public static IEnumerable<T> InNaturalOrder<T>(this IEnumerable<T> items, Func<T, string> name) => items
        .OrderBy(item => Digits().Replace(name(item), digits => digits.Value.PadLeft(20, '0')), StringComparer.OrdinalIgnoreCase)
        .ThenBy(name, StringComparer.Ordinal);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}

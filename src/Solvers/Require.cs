using System.Diagnostics.CodeAnalysis;
using static System.FormattableString;

namespace PortPlanner.Solvers;

/// <summary>Checks on a model's fields, with the messages kept together.</summary>
internal static class Require
{
    // Wide enough for any unit of time; narrow enough that products of a few fields stay finite.
    private const double Smallest = 1e-30;
    private const double Largest = 1e30;

    public static void Positive(double value, string field) =>
        That(value is >= Smallest and <= Largest, field, Invariant($"must be above 0 (from 1e-30 to 1e30), but is {value}"));

    public static void NotNegative(double value, string field) =>
        That(value is 0 or (>= Smallest and <= Largest), field, Invariant($"must be 0 or from 1e-30 to 1e30, but is {value}"));

    public static void Between(long value, long least, long most, string field) =>
        That(value >= least && value <= most, field, Invariant($"must be from {least:N0} to {most:N0}, but is {value}"));

    public static void Share(double value, string field) =>
        That(value is > 0 and < 1, field, Invariant($"must be above 0 and below 1, such as 0.99, but is {value}"));

    public static void Probability(double value, string field) =>
        That(value is >= 0 and <= 1, field, Invariant($"must be from 0 to 1, but is {value}"));

    /// <summary>Thirds written to six places pass; the solvers then scale them to 1.</summary>
    public static void AddsUpToOne(IEnumerable<double> shares, string field, string what)
    {
        double sum = shares.Sum();
        That(Math.Abs(sum - 1) < 1e-5, field, Invariant($"has {what} that add up to {sum:G9}, and not to 1"));
    }

    /// <summary>The place of a name.</summary>
    public static int Known(string? name, Dictionary<string, int> places, string field, string what) =>
        name is not null && places.TryGetValue(name, out int place)
            ? place
            : throw new ModelException(field, $"there is no {what} named \"{name}\"");

    public static void AllKnown(IReadOnlyList<string>? names, Dictionary<string, int> places, string field, string what, int most)
    {
        That(names is { Count: > 0 }, field, "must not be empty");
        if (names.Count > most || !names.All(name => name is not null && places.ContainsKey(name)))
        {
            Each(names, field, most, (name, place) => Known(name, places, place, what));
        }
    }

    /// <summary>Checks each item of a list that may be empty, given the item and its field.</summary>
    public static void Each<T>(IReadOnlyList<T>? items, string field, int most, Action<T, string> check)
    {
        That(items is not null, field, "must be a list");
        That(items.Count <= most, field, Invariant($"has {items.Count:N0} items, past the limit of {most:N0}"));
        foreach (var (index, item) in items.Index())
        {
            That(item is not null, field, "must not hold null");
            check(item, $"{field}[{index}]");
        }
    }

    /// <summary>Checks that a list has a sensible length and distinct names, and gives each name's place in it.</summary>
    public static Dictionary<string, int> Named<T>(IReadOnlyList<T>? items, Func<T, string> name, string field, int most)
    {
        That(items is { Count: > 0 }, field, "must not be empty");
        That(items.Count <= most, field, Invariant($"has {items.Count:N0} items, past the limit of {most:N0}"));
        Dictionary<string, int> places = [];
        foreach (var (index, item) in items.Index())
        {
            That(item is not null && !string.IsNullOrEmpty(name(item)), $"{field}[{index}].name", "must not be empty");
            That(places.TryAdd(name(item), index), $"{field}[{index}].name", $"\"{name(item)}\" is used twice");
        }

        return places;
    }

    /// <summary>Does some work on a part of a model, so that an error names the field's whole path.</summary>
    public static T Within<T>(string part, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ModelException error)
        {
            throw new ModelException($"{part}.{error.Field}", error.Problem);
        }
    }

    public static void That([DoesNotReturnIf(false)] bool holds, string field, string problem)
    {
        if (!holds)
        {
            throw new ModelException(field, problem);
        }
    }
}

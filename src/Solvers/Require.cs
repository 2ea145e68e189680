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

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

    public static void That(bool holds, string field, string problem)
    {
        if (!holds)
        {
            throw new ModelException(field, problem);
        }
    }
}

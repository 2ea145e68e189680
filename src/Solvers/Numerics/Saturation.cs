namespace PortPlanner.Solvers.Numerics;

internal static class Saturation
{
    /// <summary>Whether a load is 1 or more. One that is 1 but for rounding, as ten loads of 0.1 are, counts.</summary>
    public static bool Reached(double load) => !(load < 1 - 1e-12);
}

namespace PortPlanner.Solvers.Numerics;

internal static class Accurate
{
    /// <summary>
    /// 1 - exp(-x) for x of 0 or more, to full precision: the logarithm cancels the exponential's rounding error.
    /// .NET's ExpM1 just subtracts, and Math.NET's series stops at about eight digits.
    /// </summary>
    public static double OneMinusExp(double x)
    {
        double rest = Math.Exp(-x);
        return x > 1 ? 1 - rest : rest == 1 ? x : (rest - 1) * x / Math.Log(rest);
    }

    /// <summary>log(1 + x) / x, to full precision by the same device.</summary>
    public static double LogOnePlusOver(double x) => 1 + x == 1 ? 1 : Math.Log(1 + x) / (1 + x - 1);
}

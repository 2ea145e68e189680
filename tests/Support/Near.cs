namespace PortPlanner.Tests.Support;

internal static class Near
{
    public static void Relative(double expected, double? actual, double share) =>
        Assert.Equal(expected, actual.Value, Math.Abs(expected) * share);
}

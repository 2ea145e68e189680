using PortPlanner.Solvers.Ports;

namespace PortPlanner.Tests.Solvers;

/// <summary>
/// Figure 1 of Vahle (1982). Its "Prob of conn" column is P(n &lt;= s), one state more than the probability of no
/// wait that its text defines. The rates and hold are the unrounded values that fit the printed table.
/// </summary>
public class VahleFigure1Tests
{
    private const double AverageRate = 0.0027676, BusiestRate = 0.0033096;

    // The paper prints asterisks for a wait above 100 minutes.
    private const double Stars = double.NaN;

    [Theory]
    [InlineData(
        AverageRate,
        new[] { 0, 0, 0, 0.00001, 0.00242, 0.05066, 0.22799, 0.46411, 0.66245, 0.80060, 0.88823, 0.94034, 0.96965, 0.98529,
            0.99321 },
        new[] { Stars, Stars, Stars, Stars, Stars, 50.13781, 21.72557, 9.39725, 4.25728, 1.99000, 0.93824, 0.43853, 0.20079,
            0.08934, 0.03843 })]
    [InlineData(
        BusiestRate,
        new[] { 0, 0, 0, 0, 0, 0.00044, 0.01342, 0.09835, 0.28368, 0.49481, 0.67076, 0.79733, 0.88111, 0.93332, 0.96422, 0.98163,
            0.99098 },
        new[] { Stars, Stars, Stars, Stars, Stars, Stars, 62.54070, 32.30371, 15.40882, 7.36197, 3.60610, 1.79493, 0.89486,
            0.44144, 0.21354, 0.10063, 0.04599 })]
    public void The_printed_table_from_4_ports_follows_from_the_state_distribution(
        double rate, double[] probabilities, double[] waits)
    {
        for (int row = 0; row < probabilities.Length; row++)
        {
            int ports = row + 4;
            var result = PortsSolver.Solve(Nos(rate), ports);

            Assert.Equal(probabilities[row], Enumerable.Range(0, ports + 1).Sum(n => result.StateProbability(n)), 1e-4);
            if (double.IsNaN(waits[row]))
            {
                Assert.True(result.MeanWait > 100);
            }
            else
            {
                // The fitted rates have five digits, and the waits are printed to five places.
                Assert.Equal(waits[row], result.MeanWait.Value, (2e-4 * waits[row]) + 5e-6);
            }
        }
    }

    [Theory]
    [InlineData(AverageRate, 18, 0.988, 19)]
    [InlineData(BusiestRate, 20, 0.985, 21)]
    public void The_papers_counts_are_one_short_of_99_percent(double rate, int papersPorts, double papersShare, int portsNeeded)
    {
        Assert.Equal(papersShare, PortsSolver.Solve(Nos(rate), papersPorts).ProbabilityNoWait, 5e-4);
        Assert.Equal(portsNeeded, PortsSolver.Table(Nos(rate)).First(row => row.ProbabilityNoWait >= 0.99).Ports);
    }

    private static PortsModel Nos(double rate) => new() { ArrivalRate = rate, MeanHold = 27.7767, Population = 141 };
}

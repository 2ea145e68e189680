namespace PortPlanner.Solvers.Numerics;

/// <summary>X = C + A X B, for matrices with no negative entry, by Smith's doubling: step t sums 2^t more terms of the series.</summary>
internal sealed class SteinEquation
{
    // Enough for any series whose ratio differs from 1 in double precision.
    private const int MostDoublings = 64;

    private readonly List<(double[][] Left, double[][] Right)> _powers = [];

    public SteinEquation(double[][] left, double[][] right)
    {
        while (_powers.Count < MostDoublings && Size(left) * Size(right) > 1e-17)
        {
            _powers.Add((left, right));
            (left, right) = (Rows.Times(left, left), Rows.Times(right, right));
        }
    }

    public double[][] Solve(double[][] constant) => Sum(constant, right => right);

    /// <summary>The same with B transposed.</summary>
    public double[][] SolveTransposed(double[][] constant) => Sum(constant, Rows.Transposed);

    private static double Size(double[][] matrix) => matrix.Max(row => row.Sum());

    private double[][] Sum(double[][] constant, Func<double[][], double[][]> turn)
    {
        double[][] sum = Array.ConvertAll(constant, row => row[..]);
        foreach (var (left, right) in _powers)
        {
            double[][] moved = Rows.Times(left, sum), turned = turn(right);
            for (int row = 0; row < sum.Length; row++)
            {
                Rows.AddProduct(sum[row], moved[row], turned);
            }
        }

        return sum;
    }
}

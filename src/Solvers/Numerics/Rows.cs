using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PortPlanner.Solvers.Numerics;

/// <summary>
/// Matrices as arrays of rows. The solvers work on parts of rows and on matrices that are mostly zeros, and Math.NET's
/// managed routines neither take slices nor skip zeros.
/// </summary>
internal static class Rows
{
    public static double[][] Zeros(int rows, int columns) => [.. Enumerable.Range(0, rows).Select(_ => new double[columns])];

    /// <summary>Adds a multiple of <paramref name="source"/> to the start of <paramref name="sum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> sum, double factor, ReadOnlySpan<double> source)
    {
        if (factor == 0)
        {
            return;
        }

        var from = MemoryMarshal.Cast<double, Vector<double>>(source);
        var to = MemoryMarshal.Cast<double, Vector<double>>(sum)[..from.Length];
        for (int index = 0; index < from.Length; index++)
        {
            to[index] += from[index] * factor;
        }

        for (int index = from.Length * Vector<double>.Count; index < source.Length; index++)
        {
            sum[index] += source[index] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    /// <summary>Adds <paramref name="row"/> times the first rows of a matrix to <paramref name="sum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(Span<double> sum, ReadOnlySpan<double> row, double[][] matrix)
    {
        for (int index = 0; index < row.Length; index++)
        {
            if (row[index] != 0)
            {
                Add(sum, row[index], matrix[index]);
            }
        }
    }

    public static double[] Times(ReadOnlySpan<double> row, double[][] matrix)
    {
        double[] product = new double[matrix[0].Length];
        AddProduct(product, row, matrix);
        return product;
    }

    public static double[][] Times(double[][] left, double[][] right) => Array.ConvertAll(left, row => Times(row, right));

    public static double[] Scaled(double[] row, double factor) => Array.ConvertAll(row, value => value * factor);

    public static double[] Unit(int length, int index)
    {
        double[] row = new double[length];
        row[index] = 1;
        return row;
    }

    public static double[][] Transposed(double[][] matrix) =>
        [.. Enumerable.Range(0, matrix[0].Length).Select(column => Array.ConvertAll(matrix, row => row[column]))];
}

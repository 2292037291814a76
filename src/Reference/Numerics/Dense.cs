namespace SimOracle.Reference.Numerics;

/// <summary>Matrix arithmetic that gives the same bits everywhere.</summary>
/// <remarks>Stationary starts are drawn through these results, so a seed's data depends on every bit of them.
/// Math.NET makes no such promise, and its Cholesky factor refuses a singular covariance.</remarks>
internal static class Dense
{
    public static double[,] Build(int size, Func<int, int, double> entry)
    {
        var matrix = new double[size, size];
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
                matrix[i, j] = entry(i, j);
        }
        return matrix;
    }

    /// <summary>A square matrix from its entries, row after row.</summary>
    public static double[,] Square(IReadOnlyList<double> entries, int mostRows, string name)
    {
        var size = (int)Math.Round(Math.Sqrt(entries.Count));
        Valid.That(size > 0 && size * size == entries.Count,
            $"{name} must list a square matrix row after row (1, 4, 9, … numbers), but has {entries.Count} numbers.");
        Valid.Between(size, 1, mostRows, $"the number of rows of {name}");
        return Build(size, (i, j) => Valid.Finite(entries[i * size + j], $"each entry of {name}"));
    }

    public static double[,] Transpose(double[,] a) => Build(a.GetLength(0), (i, j) => a[j, i]);

    public static double[,] Product(double[,] a, double[,] b) =>
        AddProduct(new double[a.GetLength(0), b.GetLength(1)], 1, a, b);

    /// <summary>Adds factor·ab to <paramref name="sum"/>, and returns it.</summary>
    public static double[,] AddProduct(double[,] sum, double factor, double[,] a, double[,] b)
    {
        const int RowsInCache = 32;
        for (var block = 0; block < b.GetLength(0); block += RowsInCache)
        {
            for (var i = 0; i < a.GetLength(0); i++)
            {
                for (var k = block; k < Math.Min(block + RowsInCache, b.GetLength(0)); k++)
                    Rows.AddScaled(Rows.Of(sum, i), factor * a[i, k], Rows.Of(b, k));
            }
        }
        return sum;
    }

    /// <summary>The upper triangular U with U′U = covariance. A direction with no variance gets a row of
    /// zeros.</summary>
    public static double[,] Cholesky(double[,] covariance)
    {
        var size = covariance.GetLength(0);
        var factor = Build(size, (i, j) => j >= i ? covariance[i, j] : 0);
        for (var i = 0; i < size; i++)
        {
            var row = Rows.Of(factor, i)[i..];
            for (var k = 0; k < i; k++)
                Rows.AddScaled(row, -factor[k, i], Rows.Of(factor, k)[i..]);
            var scale = row[0] > 1e-15 * covariance[i, i] ? 1 / Math.Sqrt(row[0]) : 0;
            foreach (ref var entry in row)
                entry *= scale;
        }
        return factor;
    }

    public static double SumOfSquares(double[,] a) =>
        Enumerable.Range(0, a.GetLength(0)).Sum(i => Rows.Dot(Rows.Of(a, i), Rows.Of(a, i)));
}

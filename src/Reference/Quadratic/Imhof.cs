using System.Numerics;
using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Quadratic;

/// <summary>The sign of z′Az for independent standard normals z, by Imhof's inversion of its characteristic
/// function det(I − iuA)^(−1/2).</summary>
/// <remarks>The determinant needs only a tridiagonal matrix similar to A. Math.NET offers that reduction only
/// with all the eigenvectors, at many times the cost.</remarks>
internal static class Imhof
{
    /// <summary>P(z′Az &lt; 0), to about 1e-12. Overwrites the symmetric matrix.</summary>
    public static double ProbabilityOfNegative(double[,] matrix)
    {
        var norm = Math.Sqrt(Dense.SumOfSquares(matrix));
        if (norm == 0)
            return 0;
        var bands = Tridiagonal(matrix, 1 / norm);

        // In ln u the integrand is smooth and dies at both ends, so the trapezoid rule converges geometrically.
        var step = 0.2;
        var integral = step * Sum(bands, 0, step);
        for (var change = 1.0; change > 1e-12 && step > 1e-4; step /= 2)
        {
            var finer = (integral + step * Sum(bands, step / 2, step)) / 2;
            (change, integral) = (Math.Abs(finer - integral), finer);
        }
        return Math.Clamp(0.5 + integral / Math.PI, 0, 1);
    }

    private static double Sum((double Diagonal, double SquaredNeighbour)[] bands, double offset, double step)
    {
        var sum = 0.0;
        for (var node = 0; ; node++)
        {
            // Each pivot of I − iuA has a real part of at least 1, so principal logarithms add up to the right branch.
            var u = Math.Exp(-38 + offset + node * step);
            var (pivot, logDeterminant) = (Complex.One, Complex.Zero);
            foreach (var (diagonal, squaredNeighbour) in bands)
            {
                pivot = new Complex(1, -u * diagonal) + u * u * squaredNeighbour / pivot;
                logDeterminant += Complex.Log(pivot);
            }
            if (!(logDeterminant.Real < 68))
                return sum;
            sum += Math.Sin(logDeterminant.Imaginary / 2) * Math.Exp(-logDeterminant.Real / 2);
        }
    }

    /// <summary>Householder's reduction of scale·A, from the last row up.</summary>
    private static (double Diagonal, double SquaredNeighbour)[] Tridiagonal(double[,] a, double scale)
    {
        var bands = new (double, double)[a.GetLength(0)];
        for (var row = bands.Length - 1; row >= 0; row--)
        {
            var v = Rows.Of(a, row)[..row];
            var squares = Rows.Dot(v, v);
            bands[row] = (a[row, row] * scale, squares * scale * scale);
            if (row < 2 || squares * scale * scale < 1e-60)
                continue;
            v[^1] += Math.CopySign(Math.Sqrt(squares), v[^1]);
            var (beta, w) = (2 / Rows.Dot(v, v), new double[row]);
            for (var i = 0; i < row; i++)
                Rows.AddScaled(w, beta * v[i], Rows.Of(a, i)[..row]);
            Rows.AddScaled(w, -beta * Rows.Dot(w, v) / 2, v);
            for (var i = 0; i < row; i++)
            {
                Rows.AddScaled(Rows.Of(a, i), -v[i], w);
                Rows.AddScaled(Rows.Of(a, i), -w[i], v);
            }
        }
        return bands;
    }
}

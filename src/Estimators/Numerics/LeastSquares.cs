using MathNet.Numerics.LinearAlgebra;

namespace SimOracle.Estimators.Numerics;

/// <summary>Polynomial regression on points that are known before the data.</summary>
internal static class LeastSquares
{
    /// <summary>The weights w for which Σwᵢyᵢ is the intercept of a polynomial fitted to (xᵢ, yᵢ).</summary>
    public static double[] InterceptWeights(double[] x, int degree)
    {
        var largest = x.Max();
        var design = Matrix<double>.Build.Dense(x.Length, degree + 1, (i, power) => Math.Pow(x[i] / largest, power));
        var qr = design.QR();
        return (qr.Q * qr.R.Inverse().Row(0)).ToArray();
    }
}

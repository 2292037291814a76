using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace SimOracle.Estimators.Numerics;

/// <summary>Factors covariance matrices.</summary>
internal static class PositiveDefinite
{
    /// <summary>The Cholesky factor, or null if one variable is, to rounding error, a combination of the others.
    /// The test does not depend on the variables' units.</summary>
    public static Cholesky<double>? Factor(Matrix<double> covariance)
    {
        try
        {
            var cholesky = covariance.Cholesky();
            var regular = Enumerable.Range(0, covariance.RowCount)
                .All(i => cholesky.Factor[i, i] > 1e-6 * Math.Sqrt(covariance[i, i]));
            return regular ? cholesky : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}

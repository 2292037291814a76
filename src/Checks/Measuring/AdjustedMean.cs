using MathNet.Numerics.LinearAlgebra;

namespace SimOracle.Harness.Checks.Measuring;

/// <summary>The mean of some scores, less what control variates explain: the intercept of their regression.</summary>
/// <param name="Value">The mean.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Df">The degrees of freedom of that error.</param>
/// <param name="LastSlope">The coefficient of the last control.</param>
internal sealed record AdjustedMean(double Value, double Error, int Df, double LastSlope)
{
    public static AdjustedMean Of(IReadOnlyList<(double Score, double[] Controls)> runs)
    {
        var design = Matrix<double>.Build.DenseOfRowArrays(runs.Select(double[] (run) => [1, .. run.Controls]));
        var scores = Vector<double>.Build.DenseOfEnumerable(runs.Select(run => run.Score));

        // A candidate may itself be a combination of the controls, so the inverse may not exist.
        var inverse = design.TransposeThisAndMultiply(design).PseudoInverse();
        var fit = inverse * design.TransposeThisAndMultiply(scores);
        var df = runs.Count - design.ColumnCount;
        var error = (scores - design * fit).L2Norm() * Math.Sqrt(inverse[0, 0] / df);
        return new(fit[0], error, df, fit.Count > 1 ? fit[^1] : 0);
    }

    /// <summary>Those that it passes, on each side, with so small a chance.</summary>
    public (double Low, double High) Limits(double alpha) => Bands.Limits(new(Value, Error, null), Df + 1, alpha);
}

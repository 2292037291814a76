using MathNet.Numerics.LinearAlgebra;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.BiasRegression;

/// <summary>The intercept of Ȳ(t) = α + b/t by generalized least squares, with the running means' covariance Ĉ
/// estimated from independent runs.</summary>
/// <remarks>α̂ = e′(A′Ĉ⁻¹A)⁻¹A′Ĉ⁻¹Ȳ, where A has the rows (1, 1/tᵢ) and Ȳ is averaged over the runs. It needs more
/// runs than points.</remarks>
/// <param name="Points">Where the running mean is read.</param>
public sealed record EstimatedGlsRegression(TimePoints Points)
{
    /// <summary>Where the running mean is read.</summary>
    public TimePoints Points { get; } = Guard.NotNull(Points);

    /// <summary>Analyses runs of equal length.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    public double Estimate(ReadOnlySpan<ReadOnlyMemory<double>> runs)
    {
        Refuse.IfFewerThan(Points.Fractions.Count + 1, runs.Length, "runs");
        var times = Points.For(Refuse.UnlessEqualLengths(runs, "runs"));
        var origin = runs[0].Span[0];
        var means = Matrix<double>.Build.Dense(runs.Length, times.Length);
        for (var run = 0; run < runs.Length; run++)
            means.SetRow(run, TimePoints.RunningMeans(runs[run].Span, times, origin));

        var average = means.ColumnSums() / runs.Length;
        var deviations = means.MapIndexed((_, point, mean) => mean - average[point], Zeros.Include);
        deviations /= Math.Max(Refuse.LeastSpread, deviations.Enumerate().Max(Math.Abs));
        var covariance = PositiveDefinite.Factor(deviations.TransposeThisAndMultiply(deviations))
            ?? throw Refuse.Because(
                $"The running means have a singular covariance.", "Use fewer points, or more runs.");
        var design = Matrix<double>.Build.Dense(times.Length, 2, (i, j) => j == 0 ? 1 : (double)times[0] / times[i]);
        var weighted = covariance.Solve(design).Transpose();
        return origin + (weighted * design).Solve(weighted * average)[0];
    }
}

using SimOracle.Estimators;
using SimOracle.Estimators.BiasRegression;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Specs;
using SimOracle.Reference.Regression;

namespace SimOracle.Harness.Catalogs.BuiltIn;

/// <summary>Hsieh and Glynn's fits of the running mean to α + b/t.</summary>
internal static class RegressionEntries
{
    private static readonly Key[] PointKeys =
    [
        new("points", "3", "the number of equally spaced time points"),
        new("at", null, "in place of points, increasing fractions of the run, such as 0.1/0.5/1"),
    ];

    public static Family<Method> Family { get; } = new("Regression for initial bias",
    [
        new("ols", "The intercept of the running means against 1/t, by ordinary least squares.", PointKeys,
            s => Fit(
                Points(s), points => new OlsRegression(points), fit => fit.OrdinaryWeights(), ThroughTheCentroid)),
        new("gls", "The same with their asymptotic covariance, which deletes up to the first point.", PointKeys,
            s => Fit(
                Points(s), points => new GlsRegression(points), fit => fit.GeneralizedWeights(), ThroughTheLast)),
        new("estimated-gls", "The same with their covariance estimated from runs.",
            [.. PointKeys, CommonKeys.Runs("20")],
            s =>
            {
                var (regression, runs) = (new EstimatedGlsRegression(Points(s)), s.RunCount());
                return new PointMethod(new Chains(runs), sample => regression.Estimate(sample.Runs(runs)));
            }),
    ]);

    /// <summary>The slope b, from the times and the running means' distances from α.</summary>
    private delegate double Slope(int[] times, double[] distances);

    private static double ThroughTheCentroid(int[] times, double[] distances) =>
        distances.Sum() / times.Sum(time => 1.0 / time);

    private static double ThroughTheLast(int[] times, double[] distances) => distances[^1] * times[^1];

    private static PointMethod Fit(
        TimePoints points, Func<TimePoints, IPointEstimator> create, Func<BiasRegression, double[]> weights,
        Slope slope)
    {
        var estimator = create(points);
        var limit = new BiasRegression(points.Fractions);
        return new(new OneRun(), sample => estimator.Estimate(sample.Series))
        {
            LimitingMseRatio = limit.MseRatio(weights(limit)) / points.Fractions[^1],
            WeightedAverages = length =>
            {
                var times = points.For(length);
                return new(times, weights(new(Array.ConvertAll(times, time => (double)time))));
            },
            BiasCoefficient = (sample, intercept) =>
            {
                var times = points.For(sample.Series.Length);
                return slope(times, TimePoints.RunningMeans(sample.Series, times, origin: intercept));
            },
        };
    }

    private static TimePoints Points(Settings s)
    {
        s.AtMostOne("points", "at");
        return s.Has("at") ? TimePoints.At(s.Numbers("at")) : TimePoints.Even(s.Integer("points"));
    }
}

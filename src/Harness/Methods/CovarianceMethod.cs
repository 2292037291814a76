using SimOracle.Estimators;
using SimOracle.Estimators.Multivariate;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Methods;

/// <summary>A method that answers with the long-run covariance matrix of the outputs. That comes with no degrees of
/// freedom, so its region is the χ² one about the averages.</summary>
internal sealed record CovarianceMethod(Func<Sample, double, double[]> Covariance) : RegionMethod(
    (sample, level) => RegionAnswer.From(WithAverages(Covariance(sample, level), sample), sample, level))
{
    private static readonly (string Name, CombinationTarget Target)[] Combinations =
        [("first output", new(1, 0)), ("second output", new(0, 1)), ("sum", new(1, 1)), ("difference", new(1, -1))];

    public override Reply Ask(Sample sample, double level) => new() { Sizes = Covariance(sample, level) };

    /// <summary>An estimate Σ̂ gives the estimate a′Σ̂a of the TAVC of any combination a′X, and four combinations pin
    /// down a 2×2 matrix.</summary>
    public override IEnumerable<(string? Name, IntervalMethod Method)> ErrorBars() =>
        Combinations.Select(combination => ((string?)combination.Name, Along(combination.Target)));

    private IntervalMethod Along(CombinationTarget target) => new(Given, (sample, level) =>
    {
        var estimate = WithAverages(Covariance(sample, level), sample);
        var mean = target.A * estimate.Means[0] + target.B * estimate.Means[1];
        var tavc = target.Variance(estimate.Covariance);
        return IntervalAnswer.From(new TavcEstimate(mean, tavc, double.PositiveInfinity, estimate.Length), level);
    })
    {
        Target = target,
    };

    private static CovarianceEstimate WithAverages(double[] covariance, Sample sample)
    {
        var outputs = sample.Outputs.ToArray();
        var means = Array.ConvertAll(outputs, output => Moments.Mean(output.Span));
        return new(means, covariance, double.PositiveInfinity, outputs[0].Length);
    }
}

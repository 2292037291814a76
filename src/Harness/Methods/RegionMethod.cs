using SimOracle.Estimators.Multivariate;

namespace SimOracle.Harness.Methods;

/// <summary>A joint region, with the multivariate effective size if its method gives one.</summary>
internal readonly record struct RegionAnswer(Region Region, double EffectiveSize = double.NaN)
{
    public static RegionAnswer From(CovarianceEstimate estimate, Sample sample, double level) =>
        new(estimate.At(level), estimate.EffectiveSize(sample.Outputs));
}

/// <summary>A method that answers with a region for the means of all the outputs. It is scored by joint coverage
/// and volume.</summary>
internal sealed record RegionMethod(Func<Sample, double, RegionAnswer> Answer) : Method(Input.Outputs)
{
    public override Scorer Bind(Goal goal)
    {
        var means = goal.KnownMeans();
        return (sample, level, scores) =>
        {
            var (region, effectiveSize) = Answer(sample, level);
            scores.Flag(Score.Covered, region.Covers(means));
            scores[Score.Volume] = region.Volume;
            scores[Score.EffectiveSize] = effectiveSize;
        };
    }
}

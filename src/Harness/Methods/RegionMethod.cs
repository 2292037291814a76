using SimOracle.Estimators.Multivariate;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Methods;

/// <summary>A joint region, with the multivariate effective size if its method gives one.</summary>
internal readonly record struct RegionAnswer(Region Region, double EffectiveSize = double.NaN)
{
    public static RegionAnswer From(CovarianceEstimate estimate, Sample sample, double level) =>
        new(estimate.At(level), estimate.EffectiveSize(sample.Outputs));
}

/// <summary>A method that answers with a region for the means of all the outputs. It is scored by joint coverage
/// and volume.</summary>
internal record RegionMethod(Func<Sample, double, RegionAnswer> Answer) : Method(new JointOutputs())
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

    public override Reply Ask(Sample sample, double level)
    {
        var sides = Answer(sample, level).Region.Intervals;
        return new() { Sizes = [.. sides.Select(side => side.HalfWidth)], Centre = sides[0].Estimate };
    }

    public override IReadOnlyList<EstimateRow> Estimate(Sample sample, double level, EstimateRow blank)
    {
        var (region, size) = Answer(sample, level);
        var rows = ((RecordedGroup)sample).RowForEach(blank with { Target = "joint mean", EffectiveSize = size });
        return [.. rows.Zip(region.Intervals, (row, side) => row.With(side))];
    }
}

using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Methods;

/// <summary>A method that answers with an R-hat. It is scored by how often that exceeds its limit: its size where
/// the chains have mixed, and its power elsewhere.</summary>
internal sealed record RHatMethod(Shape Given, Func<Sample, double> RHat) : Method(Given)
{
    public const double UsualLimit = 1.01;

    public double Limit { get; init; } = UsualLimit;

    public override Scorer Bind(Goal goal) => (sample, _, scores) =>
    {
        var value = RHat(sample);
        scores[Score.RHat] = double.IsFinite(value) ? value : double.NaN;
        scores.Flag(Score.Rejected, value > Limit);
    };

    public override Reply Ask(Sample sample, double level) => new() { Sizes = [RHat(sample)] };

    public override IReadOnlyList<EstimateRow> Estimate(Sample sample, double level, EstimateRow blank) =>
        [blank with { Target = "mixing", RHat = RHat(sample) }];
}

using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Workers;

namespace SimOracle.Harness.Shapes;

/// <summary>One run of a fixed length.</summary>
internal sealed record OneRun : Shape
{
    public override string Noun => "one run";

    public override DataForm Form => DataForm.Vector;

    public override bool ShowsEachValue => true;

    public override EstimateRow Annotate(EstimateRow row, Sample sample)
    {
        var kept = sample.Series[(row.Deleted > 0 ? (int)row.Deleted : 0)..];
        return row is { Target: EstimateRow.Mean, Tavc: > 0 }
            ? row with { EffectiveSize = kept.Length * (Moments.Variance(kept) / row.Tavc) }
            : row;
    }
}

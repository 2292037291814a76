using SimOracle.Reference;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Harness.Checks.Measuring;

/// <summary>Independent normal values, each made from a stretch of a longer run of them. The two runs share their slow
/// movements, so a method with few batches answers both alike, and the chance in their difference cancels.</summary>
internal sealed class Condensed(Scenario normal, int stretch) : Scenario
{
    public override Truth Truth => normal.Truth;

    public override bool Regenerates => normal.Regenerates;

    public override void Generate(Randomness random, Run run)
    {
        var (length, mean) = (run.Length, Truth.Mean!.Value);
        run.Resize(length * stretch);
        normal.Generate(random, run);
        var values = run.Values;
        for (var i = 0; i < length; i++)
            values[i] = mean + Sums.About(values.Slice(i * stretch, stretch), mean) / Math.Sqrt(stretch);
        run.Resize(length);
        run.CycleStarts.Fill(true);
    }
}

using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Composite;

/// <summary>A process plus offset·decay^(i−1) on each value i up to a last one: a step, a decay, or both.</summary>
/// <param name="Source">The process.</param>
/// <param name="Offset">What is added to the first value.</param>
/// <param name="Decay">The factor from each value to the next; 1 for a step.</param>
/// <param name="Until">The last value that is changed; null for no end.</param>
internal sealed record AddedTransient(Truth Source, double Offset, double Decay, int? Until) : SameRun(Source)
{
    public double Offset { get; } = Valid.Finite(Offset, "offset");

    public double Decay { get; } = Until is not null && Decay == 1 ? 1 : Valid.Probability(Decay, "decay");

    public int? Until { get; } = Until is { } last ? Valid.AtLeast(last, 1, "until") : null;

    public override bool IsStationary => Offset == 0 && Source.IsStationary;

    public override double? TransientDistribution(int index, double x) =>
        Source.TransientDistribution(index, x - Added(index));

    public override double[]? TransientMeans(int length) =>
        Source.TransientMeans(length)?.Select((mean, i) => mean + Added(i + 1)).ToArray();

    public override double? MeanOfAverage(int length)
    {
        var changed = Math.Min(length, Until ?? length);
        var sum = Decay == 1 ? changed : NearZero.OneMinusExp(-changed * Math.Log(Decay)) / (1 - Decay);
        return Source.MeanOfAverage(length) + Offset * sum / length;
    }

    private double Added(int index) => index > Until ? 0 : Offset * Math.Pow(Decay, index - 1);
}

using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Checks.Inputs;

/// <summary>For rows of a cycle's sum and its length.</summary>
internal sealed record CycleSumInputs : WeightedInputs
{
    /// <summary>Many numbers of groups divide it, so reversing the cycles keeps the groups.</summary>
    public override int Rows => 3600;

    /// <summary>The textbook variance s₁₁ − 2r·s₁₂ + r²s₂₂ loses two digits for each digit of r.</summary>
    public override double LargestShift => 1e4;

    /// <summary>A method may leave out the cycles that fill no group.</summary>
    public override double OrderTolerance => 0.25;

    public override IEnumerable<TestProcess> Processes =>
    [
        new("independent", "normal:mean=3", Demand.Ordinary, 1000) { IsForLongRuns = true },
        new("skewed", "exponential", Demand.Ordinary),
        new("queueing", "mm1:rho=0.5", Trials: 1000),
        new("sticky", "markov:matrix=0.9/0.1/0.1/0.9"),
        new("a queue's length", "mm1-number:rho=0.5", Trials: 1000),
    ];

    public override double[] InputFrom(double[] values)
    {
        var lengths = base.InputFrom(values)[values.Length..];
        return [.. values.Zip(lengths, (value, length) => value * length), .. lengths];
    }

    public override MatrixSample SampleOf(double[] x) => new CycleSample(x);

    public override double[] Moved(double[] x, double factor, double shift) =>
        [.. x.Select((sum, i) => i < x.Length / 2 ? sum * factor + shift * x[x.Length / 2 + i] : sum)];

    public override double[] Retimed(double[] x, double factor) => [.. x.Select(value => value * factor)];

    public override double[] Reversed(double[] x) => [.. x.Chunk(x.Length / 2).SelectMany(Enumerable.Reverse)];

    public override IEnumerable<(string Name, double Value)> MistakenEstimates(double[] x) =>
    [
        ("the mean of the cycles' ratios, where the ratio of their means is due", Moments.Mean(Ratios(x))),
        ("the mean of the cycles' sums, which ignores their lengths", Moments.Mean(x.AsSpan(0, x.Length / 2))),
    ];

    public override string ColumnName(int index) => index == 0 ? "the sums" : "the lengths";

    private static double[] Ratios(double[] x) =>
        [.. x[..(x.Length / 2)].Select((sum, i) => sum / x[x.Length / 2 + i])];

    /// <summary>Our own methods see each cycle as one value that lasts for its length.</summary>
    private sealed class CycleSample(double[] x) : MatrixSample(x, 2)
    {
        private readonly double[] ratios = Ratios(x);

        public override Cycles FirstCycles(int count) =>
            new(ratios, Enumerable.Range(0, ratios.Length + 1).ToArray(), Matrix.Column(1));
    }
}

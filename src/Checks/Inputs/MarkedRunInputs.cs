using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Checks.Inputs;

/// <summary>For rows of a value and a mark, which is not 0 where a cycle starts.</summary>
internal sealed record MarkedRunInputs : ShapeInputs
{
    public override int Columns => 2;

    public override int ValueColumns => 1;

    public override IEnumerable<TestProcess> Processes => new CycleSumInputs().Processes;

    public override double[] InputFrom(double[] values) =>
        [.. values, .. values.Select((_, i) => i % 7 is 0 or 1 or 3 ? 1.0 : 0)];

    public override MatrixSample SampleOf(double[] x) => new MarkedSample(x);

    private sealed class MarkedSample(double[] x) : MatrixSample(x, 2)
    {
        private readonly int[] starts = [.. Enumerable.Range(0, x.Length / 2).Where(i => x[x.Length / 2 + i] != 0)];

        public override Cycles FirstCycles(int count) => new(First(count), StartsWithin(starts, count));
    }
}

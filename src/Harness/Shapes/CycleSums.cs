using SimOracle.Estimators;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Samples;
using SimOracle.Workers;

namespace SimOracle.Harness.Shapes;

/// <summary>The sum and the length of each complete cycle of a run, which are all that a mean needs.</summary>
internal sealed record CycleSums : MarkedRun
{
    public override bool HasWeights => true;

    public override bool IsExchangeable => true;

    public override double Average(Matrix x) => Sums.About(x.Column(0), 0) / Sums.About(x.Column(1), 0);

    public override double Extent(Sample sample)
    {
        var cycles = sample.Cycles;
        var complete = cycles.Starts[0]..cycles.Starts[^1];
        return cycles.Durations.IsEmpty ? cycles.Values[complete].Length : Sums.About(cycles.Durations[complete], 0);
    }

    protected override Matrix LayOut(Sample sample)
    {
        var cycles = sample.Cycles;
        Refuse.IfFewerThan(2, cycles.Count, "complete cycles");
        var room = sample.Scratch(2 * cycles.Count);
        for (var i = 0; i < cycles.Count; i++)
        {
            var durations = cycles.Durations.IsEmpty ? [] : cycles.Durations.Slice(cycles.Starts[i], cycles[i].Length);
            (room[i], room[cycles.Count + i]) = durations.IsEmpty
                ? (Sums.About(cycles[i], 0), cycles[i].Length)
                : (Sums.Dot(cycles[i], durations), Sums.About(durations, 0));
        }

        return new(room, 2);
    }
}

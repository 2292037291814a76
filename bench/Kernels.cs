using BenchmarkDotNet.Attributes;
using SimOracle.Estimators.Batched;
using SimOracle.Harness.Samples;
using SimOracle.Scenarios.Queues;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Bench;

/// <summary>The parts of one trial of the headline study, for each observation: where its time goes, and that none
/// allocates.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int Length = 1280;

    private readonly RandomStream stream = new Randomness().Open(0);
    private readonly double[] values = new double[Length];
    private readonly TrialSample sample =
        new(Speed.Law.Scenarios[0].Scenario, seed: 1, Length, marksCycles: false) { LastTrial = long.MaxValue };
    private readonly EightRuns? eight = EightRuns.For(Speed.Law.Scenarios[0].Scenario, Length);
    private readonly BatchMeans batchMeans = new(Batching.Count(10));

    [Benchmark(Baseline = true, OperationsPerInvoke = Length)]
    public double Trial()
    {
        sample.MoveTo(sample.Trial + 1, Length);
        return batchMeans.Estimate(sample.Series).At(0.9).HalfWidth;
    }

    [Benchmark(OperationsPerInvoke = Length)]
    public void Uniforms() => stream.Uniforms(values);

    [Benchmark(OperationsPerInvoke = Length)]
    public void Exponentials() => stream.Exponentials(values);

    [Benchmark(OperationsPerInvoke = Length)]
    public void Normals() => stream.Normals(values);

    [Benchmark(OperationsPerInvoke = Length)]
    public double Recursion() => Lindley.Recur(values, 0);

    [Benchmark(OperationsPerInvoke = EightRuns.Count * Length)]
    public void RecursionInLanes() =>
        Lindley.RecurInLanes(eight ?? throw new NotSupportedException("It needs AVX-512."), default);

    [Benchmark(OperationsPerInvoke = Length)]
    public double Estimate() => batchMeans.Estimate(values).Tavc;
}

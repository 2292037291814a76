using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimOracle.Reference;
using SimOracle.Reference.Independent;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Independent;

/// <summary>Lifetimes of a system that needs its first component and either of two others. Each value is one
/// replication of this terminating model.</summary>
/// <remarks>A component lives (ln u)², which falls as u rises, so the uniforms are compared and only one is
/// inverted.</remarks>
internal sealed class ReliabilityScenario : Scenario
{
    public override Truth Truth { get; } = new SystemLifetimes();

    public override bool Regenerates => true;

    public override void Generate(Randomness random, Run run)
    {
        random.Open(2).Uniforms(run.Values);
        random.Open(1).Merge(run.Values, default(InParallel));
        random.Open(0).Merge(run.Values, default(LifetimeInSeries));
        run.CycleStarts.Fill(true);
    }

    private readonly struct InParallel : IPairwise
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> Of(Vector512<double> value, Vector512<double> uniform) =>
            Vector512.MinNative(value, uniform);
    }

    private readonly struct LifetimeInSeries : IPairwise
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> Of(Vector512<double> value, Vector512<double> uniform)
        {
            var log = Portable.Log(Vector512.MaxNative(value, uniform));
            return log * log;
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimOracle.Reference;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.TimeSeries;

/// <summary>The stationary autoregression with exponential values.</summary>
internal sealed class Ear1Scenario(Ear1 process) : Scenario
{
    private const int Innovations = 0, Start = 1;

    public override Truth Truth => process;

    public override void Generate(Randomness random, Run run)
    {
        random.Open(Innovations).Fill(run.Values, new Innovation(1 / (1 - process.Phi), process.Scale));
        AR1Scenario.Recur(run.Values, process.Phi, process.Scale * random.Open(Start).Exponential());
    }

    /// <summary>Exponential for one uniform in <paramref name="rarity"/>, and otherwise 0.</summary>
    private readonly struct Innovation(double rarity, double mean) : IElementwise
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<double> Of(Vector512<double> x) =>
            Vector512.MaxNative(Portable.Log(x * rarity) * -mean, default);
    }
}

using System.Runtime.CompilerServices;
using SimOracle.Reference;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.TimeSeries;

/// <summary>The Gaussian autoregression Xᵢ − μ = φ(Xᵢ₋₁ − μ) + sd·Zᵢ.</summary>
internal sealed class AR1Scenario(AR1 process) : Scenario
{
    private const int Innovations = 0, Start = 1;

    public override Truth Truth => process;

    public override bool Regenerates => process.Phi == 0;

    public override void Generate(Randomness random, Run run)
    {
        var before = process.Start is { } start
            ? (start - process.Centre) / process.Sd
            : random.Open(Start).Normal() / Math.Sqrt((1 - process.Phi) * (1 + process.Phi));
        random.Open(Innovations).Normals(run.Values);
        Recur(run.Values, process.Phi, before);
        Elementwise.Apply(run.Values, new Affine(process.Centre, process.Sd));
        run.CycleStarts.Fill(Regenerates);
    }

    /// <summary>Replaces innovations by the process. Two values are taken at a step, which halves the chain of
    /// dependent operations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Recur(Span<double> values, double phi, double last)
    {
        var i = 0;
        for (; i < values.Length - 1; i += 2)
        {
            double a = values[i], b = values[i + 1];
            values[i] = Math.FusedMultiplyAdd(phi, last, a);
            values[i + 1] = last = Math.FusedMultiplyAdd(phi * phi, last, Math.FusedMultiplyAdd(phi, a, b));
        }
        if (i < values.Length)
            values[i] = Math.FusedMultiplyAdd(phi, last, values[i]);
    }
}

using SimOracle.Reference;
using SimOracle.Reference.Numerics;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.TimeSeries;

/// <summary>A stationary Gaussian vector autoregression of order 1.</summary>
internal sealed class Var1Scenario(Var1 process) : Scenario
{
    private const int Start = 0, FirstInnovations = 1;

    private readonly double[,] mixing = Dense.Cholesky(process.Process.Noise);
    private readonly StationaryState start = new(process.Process);

    public override Truth Truth => process;

    public override void Generate(Randomness random, Run run)
    {
        var size = run.OutputCount;
        for (var i = size - 1; i >= 0; i--)
        {
            random.Open(FirstInnovations + i).Normals(run.Output(i));
            for (var later = i + 1; later < size; later++)
                Rows.AddScaled(run.Output(later), mixing[i, later], run.Output(i));
            Elementwise.Apply(run.Output(i), new Affine(0, mixing[i, i]));
        }

        var phi = process.Process.Transition;
        Span<double> state = stackalloc double[size];
        start.Draw(random.Open(Start), state);
        for (var t = 0; t < run.Length; t++)
        {
            for (var i = 0; i < size; i++)
                run.Output(i)[t] += Rows.Dot(Rows.Of(phi, i), state);
            for (var i = 0; i < size; i++)
                state[i] = run.Output(i)[t];
        }
        for (var i = 0; i < size; i++)
            Elementwise.Apply(run.Output(i), new Affine(process.Centre, 1));
    }
}

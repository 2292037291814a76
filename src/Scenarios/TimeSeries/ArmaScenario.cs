using System.Numerics;
using System.Runtime.CompilerServices;
using SimOracle.Reference;
using SimOracle.Reference.Numerics;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.TimeSeries;

/// <summary>A stationary Gaussian ARMA process of any orders.</summary>
/// <remarks>Both filters start from rest. All that came before the run enters through the state x₀, as entry t of
/// F·x₀ added to the autoregression's input at time t.</remarks>
internal sealed class ArmaScenario(Arma process) : Scenario
{
    private const int Innovations = 0, Start = 1;

    private readonly double[] ar = [.. process.Ar], ma = [.. process.Ma];
    private readonly StationaryState start = new(process.Process);

    public override Truth Truth => process;

    public override void Generate(Randomness random, Run run)
    {
        var values = run.Values;
        random.Open(Innovations).Normals(values);
        MovingAverage(values, ma);
        Span<double> state = stackalloc double[process.Process.Size];
        start.Draw(random.Open(Start), state);
        for (var t = 0; t < Math.Min(state.Length, values.Length); t++)
            values[t] += Rows.Dot(Rows.Of(process.Process.Transition, t), state) / process.Sd;
        Autoregression(values, ar);
        Elementwise.Apply(values, new Affine(process.Centre, process.Sd));
    }

    /// <summary>In place, and so from the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MovingAverage(Span<double> values, double[] ma)
    {
        var end = ma.Length > 0 ? values.Length : 0;
        for (; end - Vector<double>.Count >= ma.Length; end -= Vector<double>.Count)
        {
            var t = end - Vector<double>.Count;
            var sum = new Vector<double>(values[t..]);
            for (var lag = 1; lag <= ma.Length; lag++)
                sum += new Vector<double>(values[(t - lag)..]) * ma[lag - 1];
            sum.CopyTo(values[t..]);
        }
        for (var t = end - 1; t > 0; t--)
        {
            for (var lag = 1; lag <= Math.Min(t, ma.Length); lag++)
                values[t] += values[t - lag] * ma[lag - 1];
        }
    }

    /// <summary>The newest value is added last, so that it alone holds up the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Autoregression(Span<double> values, double[] ar)
    {
        var last = 0.0;
        for (var t = 0; t < values.Length && ar.Length > 0; t++)
        {
            var sum = values[t];
            for (var lag = Math.Min(t, ar.Length); lag > 1; lag--)
                sum += values[t - lag] * ar[lag - 1];
            values[t] = last = Math.FusedMultiplyAdd(ar[0], last, sum);
        }
    }
}

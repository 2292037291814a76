using SimOracle.Reference.Numerics;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.TimeSeries;

/// <summary>Draws the state of a Gaussian vector process from its steady state.</summary>
internal sealed class StationaryState(StateSpace process)
{
    private readonly double[,] factor = Dense.Cholesky(process.Covariance);

    public void Draw(RandomStream stream, Span<double> state)
    {
        state.Clear();
        for (var i = 0; i < state.Length; i++)
            Rows.AddScaled(state, stream.Normal(), Rows.Of(factor, i));
    }
}

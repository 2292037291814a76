using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.TimeSeries;

/// <summary>One coordinate of a stationary Gaussian vector process, plus a constant.</summary>
internal record StateComponent(StateSpace Process, int Index, double Centre) : GaussianProcess
{
    public double Centre { get; } = Valid.Finite(Centre, "mean");

    public override double? Mean => Centre;

    public override double? Variance => Process.Covariance[Index, Index];

    public override double? Tavc => Process.LongRunCovariance(Index, Index);

    public override double? Gamma => Process.Gamma(Index);

    public override bool IsStationary => true;

    public override double[] Autocovariances(int count) => new Settling(Process.Autocovariances(Index), 0).Take(count);
}

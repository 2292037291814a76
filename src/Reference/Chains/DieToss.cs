using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Chains;

/// <summary>Mihram's stationary process that is not ergodic: one toss of a die makes a whole run 1, 0 or −1.</summary>
/// <remarks>The mean of a run never converges, so there is no TAVC.</remarks>
internal sealed record DieToss : Truth
{
    private static readonly DiscreteLaw Law = new([(-1, 1 / 3.0), (0, 1 / 3.0), (1, 1 / 3.0)]);

    public override double? Mean => 0;

    public override double? Variance => 2 / 3.0;

    public override bool IsStationary => true;

    public override double[] Autocovariances(int count) => new Settling([], Variance!.Value).Take(count);

    public override double? Distribution(double x) => Law.Distribution(x);

    public override double? Quantile(double p) => Law.Quantile(p);

    public override double? StationaryVarianceOfAverage(int length) => Variance;
}

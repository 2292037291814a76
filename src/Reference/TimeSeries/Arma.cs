using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.TimeSeries;

/// <summary>The stationary Gaussian process Xₜ = Σφᵢ·Xₜ₋ᵢ + sd·(εₜ + Σθⱼ·εₜ₋ⱼ), plus a constant.</summary>
/// <remarks>It is the first coordinate of a state in Harvey's form: F has φ down its first column and ones above
/// its diagonal, and the noise is sd·ε·(1, θ₁, θ₂, …).</remarks>
internal sealed record Arma(IReadOnlyList<double> Ar, IReadOnlyList<double> Ma, double Centre = 0, double Sd = 1)
    : StateComponent(Harvey(Ar, Ma, Valid.Positive(Sd, "sd")), 0, Centre)
{
    public override double? Tavc => Math.Pow(Sd * (1 + Ma.Sum()) / (1 - Ar.Sum()), 2);

    private static StateSpace Harvey(IReadOnlyList<double> ar, IReadOnlyList<double> ma, double sd)
    {
        var size = Math.Max(Valid.Between(ar.Count, 0, 100, "the order of ar"),
            Valid.Between(ma.Count, 0, 100, "the order of ma") + 1);
        return new(
            Dense.Build(size,
                (i, j) => j == 0 ? Valid.Finite(ar.ElementAtOrDefault(i), "each ar") : j == i + 1 ? 1 : 0),
            Dense.Build(size, (i, j) => Loading(i) * Loading(j)),
            "ar has no steady state, or is too near that edge: every root of 1 - ar1*z - ar2*z^2 - ... must lie "
            + "clearly outside the unit circle.");

        double Loading(int i) => i == 0 ? sd : sd * Valid.Between(ma.ElementAtOrDefault(i - 1), -1e6, 1e6, "each ma");
    }
}

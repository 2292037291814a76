using MathNet.Numerics.Distributions;

namespace SimOracle.Estimators.Numerics;

/// <summary>Two-sided critical values.</summary>
internal static class CriticalValue
{
    /// <summary>The t for which P(|T| ≤ t) is the level; the normal one at infinite degrees of freedom.</summary>
    public static double Student(double level, double degreesOfFreedom) =>
        double.IsPositiveInfinity(degreesOfFreedom)
            ? Normal.InvCDF(0, 1, (1 + level) / 2)
            : StudentT.InvCDF(0, 1, degreesOfFreedom, (1 + level) / 2);
}

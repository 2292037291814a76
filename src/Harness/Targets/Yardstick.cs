using SimOracle.Reference;

namespace SimOracle.Harness.Targets;

/// <summary>The true size of an estimate's error, which an error bar is measured against.</summary>
/// <param name="Variance">The length times the variance of the estimate, at that length.</param>
/// <param name="Tavc">Its limit in long runs.</param>
/// <param name="Gamma">How slowly the limit is reached: a batch of m values is biased by about γ/m.</param>
internal readonly record struct Yardstick(double Variance, double Tavc, double Gamma)
{
    /// <summary>That of a mean, whatever the length. Where γ is not known, it is taken to be that of correlations which
    /// die away geometrically.</summary>
    public static Yardstick InLongRuns(Truth truth) =>
        new(truth.Tavc!.Value, truth.Tavc.Value, truth.Gamma ?? truth.Tavc.Value * truth.InflationFactor!.Value / 2);

    /// <summary>That of a smooth function of the mean of a series; null if the series is not known.</summary>
    public static Yardstick? ByDeltaMethod(DerivedSeries? series, double slope) => series is { Gamma: { } gamma }
        ? new(slope * slope * series.Tavc, slope * slope * series.Tavc, slope * slope * gamma)
        : null;
}

namespace SimOracle.Reference;

/// <summary>The steady state of a function of each value, such as its square or an indicator. An effective size that is
/// about the sd, a quantile or the bulk is that of the mean of such a series.</summary>
/// <param name="Variance">That of one value.</param>
/// <param name="Tavc">Its long-run variance σ².</param>
/// <param name="Gamma">2Σ j·Rⱼ; null if it is not known.</param>
internal sealed record DerivedSeries(double Variance, double Tavc, double? Gamma)
{
    /// <summary>The integrated autocorrelation time: n over the effective size, in long runs.</summary>
    public double Iact => Tavc / Variance;

    /// <summary>Null for a series that is constant, or whose variance is not known.</summary>
    public static DerivedSeries? Of(double? variance, double? tavc, double? gamma) =>
        (variance, tavc) is ( > 0 and < double.PositiveInfinity and var known, { } longRun)
            ? new(known, longRun, gamma)
            : null;

    public static DerivedSeries? Of(Truth series) => Of(series.Variance, series.Tavc, series.Gamma);

    public static DerivedSeries? Independent(double? variance) => Of(variance, variance, 0);
}

namespace SimOracle.Estimators.Comparison;

/// <summary>Estimates the first system's mean minus the second's, from independent results of each.</summary>
public interface IDifferenceEstimator
{
    /// <summary>Analyses the results. The estimate's extent is the number of the first system's.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    TavcEstimate Estimate(ReadOnlySpan<double> first, ReadOnlySpan<double> second);
}

namespace SimOracle.Estimators.Regenerative;

/// <summary>Gives an interval from the complete cycles of a regenerative run.</summary>
public interface ICycleEstimator
{
    /// <summary>Analyses the cycles, at a confidence level such as 0.95.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    Interval Estimate(Cycles cycles, double level);
}

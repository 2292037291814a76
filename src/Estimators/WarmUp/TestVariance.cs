namespace SimOracle.Estimators.WarmUp;

/// <summary>The σ̂² that a test for initial bias measures against.</summary>
public enum TestVariance
{
    /// <summary>An autoregression's on the second half, which a transient is least likely to have reached.</summary>
    SecondHalf,

    /// <summary>Kleijnen's: that of five batch means in the second half.</summary>
    Batches,

    /// <summary>An autoregression's on the whole run. A long excursion, which a queue makes by chance, then raises the
    /// variance with the statistic. So does a transient, which costs power.</summary>
    WholeRun,
}

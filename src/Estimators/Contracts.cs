namespace SimOracle.Estimators;

/// <summary>Estimates the mean and the time-average variance constant from one run.</summary>
public interface ITavcEstimator
{
    /// <summary>Analyses one run.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    TavcEstimate Estimate(ReadOnlySpan<double> series);
}

/// <summary>Gives an interval from one run by some other route than mean ± t·√(σ̂²/n).</summary>
public interface IIntervalEstimator
{
    /// <summary>Analyses one run, at a confidence level such as 0.95.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    Interval Estimate(ReadOnlySpan<double> series, double level);
}

/// <summary>Estimates the steady-state mean from one run, with no interval.</summary>
public interface IPointEstimator
{
    /// <summary>Analyses one run.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    double Estimate(ReadOnlySpan<double> series);
}

/// <summary>Decides where the initial transient of a run ends.</summary>
public interface IWarmUpRule
{
    /// <summary>How many values to delete from the start.</summary>
    /// <exception cref="CannotEstimateException">No steady state was found.</exception>
    int Truncation(ReadOnlySpan<double> series);
}

/// <summary>A run that can be made longer on demand, for procedures that choose their own length.</summary>
public interface ISource
{
    /// <summary>The first <paramref name="count"/> values, or all there are if the source ends sooner.
    /// The span is valid until the next call.</summary>
    ReadOnlySpan<double> First(int count);
}

/// <summary>A run that can be made longer on demand, and whose regeneration points are known.</summary>
public interface ICycleSource
{
    /// <summary>The first <paramref name="count"/> values, or all there are, cut into cycles.
    /// The result is valid until the next call.</summary>
    Cycles FirstCycles(int count);
}

namespace SimOracle.Harness.Targets;

/// <summary>The steady-state quantile at probability <paramref name="P"/>.</summary>
internal sealed record QuantileTarget(double P) : Target("quantile")
{
    public override double? Probability => P;

    /// <summary>An extreme quantile needs a longer run.</summary>
    public override int LeastLength => (int)Math.Min(200 / Math.Min(P, 1 - P), 200_000);

    /// <summary>An interval made from a few order statistics widens by leaps.</summary>
    public override bool WidensSmoothly => false;

    /// <summary>The queue is left out where the quantile is at or near its atom at zero.</summary>
    public override IEnumerable<TestProcess> Processes =>
    [
        new("independent", "normal", Demand.Ordinary, 500),
        new("skewed", "exponential", Demand.Ordinary, 500),
        new("correlated", "ar1:phi=0.8", Trials: 500),
        .. P >= 0.7 ? [new("queueing", "mm1:rho=0.5,start=stationary", Trials: 500)] : Array.Empty<TestProcess>(),
    ];

    public override double? TrueValue(Goal goal) => goal.Steady(goal.Truth.Quantile(P));

    /// <summary>Negating the data makes it another quantile.</summary>
    public override IEnumerable<CheckName> Checks(IEnumerable<CheckName> forMean) =>
        base.Checks(forMean).Except([CheckName.Sign]);
}

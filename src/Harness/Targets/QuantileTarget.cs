using SimOracle.Estimators.Numerics;
using SimOracle.Reference;

namespace SimOracle.Harness.Targets;

/// <summary>The steady-state quantile at probability <paramref name="P"/>.</summary>
internal sealed record QuantileTarget(double P) : Target("quantile")
{
    public override bool IsSymmetric => false;

    public override double? Probability => P;

    public override About? Flag => About.Quantile;

    public override bool DependsOnRanksAlone => true;

    /// <summary>An extreme quantile needs a longer run.</summary>
    public override int LeastLength => (int)Math.Min(200 / Math.Min(P, 1 - P), 200_000);

    /// <summary>An interval made from a few order statistics widens by leaps.</summary>
    public override bool WidensSmoothly => false;

    public override double? TrueValue(Goal goal) => goal.Steady(goal.Truth.Quantile(P));

    public override DerivedSeries? Series(Truth truth) => truth.Indicators(P);

    /// <summary>The slope of the quantile function is taken by a central difference.</summary>
    public override Yardstick? TrueError(Truth truth)
    {
        var step = 1e-3 * Math.Min(P, 1 - P);
        var slope = (truth.Quantile(P + step) - truth.Quantile(P - step)) / (2 * step);
        return Yardstick.ByDeltaMethod(Series(truth), slope ?? double.NaN);
    }

    public override double? Estimate(ReadOnlySpan<double> values)
    {
        using var copy = Pooled.CopyOf(values);
        return Order.InterpolatedQuantile(copy.Span, P);
    }
}

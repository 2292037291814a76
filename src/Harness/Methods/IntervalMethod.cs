using SimOracle.Estimators;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Sequential;

namespace SimOracle.Harness.Methods;

/// <summary>An interval, with whatever its method can say of how it was reached; NaN where it cannot.</summary>
internal readonly record struct IntervalAnswer(Interval Interval)
{
    public double Tavc { get; init; } = double.NaN;

    public double DegreesOfFreedom { get; init; } = double.NaN;

    /// <summary>Values deleted as warm-up.</summary>
    public double Deleted { get; init; } = double.NaN;

    /// <summary>What a procedure that chooses its own length drew, and whether its cap stopped it.</summary>
    public (long Count, bool Capped)? Used { get; init; }

    /// <summary>The runs that a stated precision would need.</summary>
    public double RunsNeeded { get; init; } = double.NaN;

    /// <summary>The share of a difference's variance that pairing removed; negative if it added to it.</summary>
    public double VarianceSaved { get; init; } = double.NaN;

    public static IntervalAnswer From(StoppedInterval stopped) =>
        new(stopped.Interval) { Used = (stopped.Used, stopped.Capped) };

    public static IntervalAnswer From(TavcEstimate estimate, double level) =>
        new(estimate.At(level)) { Tavc = estimate.Tavc, DegreesOfFreedom = estimate.DegreesOfFreedom };
}

/// <summary>A number to be estimated: its name, its true value, and its probability if it is a quantile.</summary>
internal sealed record Target(string Name, Func<Goal, double?> Value, double? Quantile = null)
{
    public static Target OfQuantile(double p) => new("the quantile", goal => goal.Steady(goal.Truth.Quantile(p)), p);
}

/// <summary>A method that answers with an interval for one number.</summary>
internal sealed record IntervalMethod(Input Input, Func<Sample, double, IntervalAnswer> Answer) : Method(Input)
{
    /// <summary>The number that it estimates, if not the mean.</summary>
    public Target? Target { get; init; }

    /// <summary>Whether its point estimate is the plain average of the run, whose bias and MSE are known.</summary>
    public bool AveragesWholeRun { get; init; }

    /// <summary>The expectation of its point estimate, where that is known and it does not average one run.</summary>
    public Func<Goal, double?>? Expectation { get; init; }

    /// <summary>Its statement as a quadratic form, if it is one.</summary>
    public QuadraticLink? Quadratic { get; init; }

    /// <summary>This method on what a warm-up rule leaves of the run.</summary>
    public IntervalMethod After(IWarmUpRule rule) => new(Input, (sample, level) =>
    {
        var deleted = rule.Truncation(sample.Series);
        var answer = Answer(new Remainder(sample, deleted), level);
        return answer with { Deleted = deleted + (double.IsNaN(answer.Deleted) ? 0 : answer.Deleted) };
    })
    {
        Target = Target,
    };

    public override Scorer Bind(Goal goal)
    {
        var truth = Goal.Known(Target is null ? goal.Mean : Target.Value(goal), Target?.Name ?? "the mean");
        var (variance, tavc) = Yardsticks(goal);
        var idealError = Math.Sqrt(tavc / goal.Length);
        return (sample, level, scores) =>
        {
            var answer = Answer(sample, level);
            var (estimate, lower, upper) = answer.Interval;
            scores.Point(estimate, truth);
            scores.Flag(Score.Covered, answer.Interval.Covers(truth));
            scores.Flag(Score.MissLow, upper < truth);
            scores.Flag(Score.MissHigh, lower > truth);
            scores[Score.HalfWidth] = answer.Interval.HalfWidth;
            scores[Score.Tavc] = answer.Tavc;
            scores[Score.TavcSquaredError] = (answer.Tavc - tavc) * (answer.Tavc - tavc);
            scores[Score.Inflation] = goal.Length * scores[Score.SquaredError] / variance;
            scores[Score.HalfWidthRatio] = answer.Interval.HalfWidth / (CriticalValue.Normal(level) * idealError);
            scores[Score.Deleted] = answer.Deleted;
            scores[Score.RunsNeeded] = answer.RunsNeeded;
            scores[Score.VarianceSaved] = answer.VarianceSaved;
            scores.Ends = (lower - truth, upper - truth, answer.DegreesOfFreedom);
            if (answer.Used is var (count, capped))
            {
                scores[Score.Used] = count;
                scores.Flag(Score.Capped, capped);
            }
        };
    }

    public override Dictionary<string, double?> Exact(Goal goal, double level, bool thorough)
    {
        if (!AveragesWholeRun)
        {
            var expected = Expectation?.Invoke(goal);
            return new() { ["estimate_mean"] = expected, ["bias"] = expected - goal.Mean };
        }
        var mean = goal.Truth.MeanOfAverage(goal.Length);
        var bias = mean - goal.Mean;
        var variance = goal.Truth.VarianceOfAverage(goal.Length);
        var yardsticks = Yardsticks(goal);
        var exact = new Dictionary<string, double?>
        {
            ["estimate_mean"] = mean,
            ["bias"] = bias,
            ["estimate_variance"] = variance,
            ["mse"] = bias * bias + variance,
            ["inflation"] = goal.Length * (bias * bias + variance) / yardsticks.Variance,
        };
        Quadratic?.AddExact(exact, goal, level, thorough);
        var tavcBias = exact.GetValueOrDefault("tavc_mean") - yardsticks.Tavc;
        exact["tavc_mse"] = tavcBias * tavcBias + exact.GetValueOrDefault("tavc_variance");
        return exact;
    }

    /// <summary>The true variance and TAVC, which measure an estimate of the mean from one run of the study's
    /// length; NaN for any other, and where they are unknown, zero or infinite.</summary>
    private (double Variance, double Tavc) Yardsticks(Goal goal)
    {
        double Usable(double? value) =>
            Target is null && Input == Input.Series && value is > 0 and < double.PositiveInfinity and var known
                ? known
                : double.NaN;
        return (Usable(goal.Truth.Variance), Usable(goal.Truth.Tavc));
    }

    private sealed class Remainder(Sample whole, int deleted) : Sample
    {
        public override ReadOnlySpan<double> Series => whole.Series[deleted..];

        public override ReadOnlySpan<double> Durations =>
            whole.Durations.IsEmpty ? default : whole.Durations[deleted..];
    }
}

using SimOracle.Estimators;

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

    public static IntervalAnswer From(TavcEstimate estimate, double level) =>
        new(estimate.At(level)) { Tavc = estimate.Tavc, DegreesOfFreedom = estimate.DegreesOfFreedom };
}

/// <summary>A method that answers with an interval for one number.</summary>
internal sealed record IntervalMethod(Input Input, Func<Sample, double, IntervalAnswer> Answer) : Method(Input)
{
    /// <summary>The number that it estimates, if not the mean: its name and its true value.</summary>
    public (string Name, Func<Goal, double?> Value)? Target { get; init; }

    /// <summary>Whether its point estimate is the plain average of the run, whose bias and MSE are known.</summary>
    public bool AveragesWholeRun { get; init; }

    public override Scorer Bind(Goal goal)
    {
        var truth = Target is var (name, value) ? Goal.Known(value(goal), name) : Goal.Known(goal.Mean, "the mean");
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
            scores[Score.Deleted] = answer.Deleted;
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
            return [];
        var bias = goal.Truth.MeanOfAverage(goal.Length) - goal.Mean;
        var variance = goal.Truth.VarianceOfAverage(goal.Length);
        return new() { ["bias"] = bias, ["estimate_variance"] = variance, ["mse"] = bias * bias + variance };
    }
}

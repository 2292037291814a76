namespace SimOracle.Harness.Methods;

/// <summary>A method that answers with an estimate of the mean, and no interval.</summary>
internal sealed record PointMethod(Input Input, Func<Sample, double> Estimate) : Method(Input)
{
    /// <summary>The limit, for long runs, of its mean squared error over the plain average's, if that is known.
    /// </summary>
    public double? LimitingMseRatio { get; init; }

    public override Scorer Bind(Goal goal)
    {
        var truth = Goal.Known(goal.Mean, "the mean");
        return (sample, _, scores) => scores.Point(Estimate(sample), truth);
    }
}

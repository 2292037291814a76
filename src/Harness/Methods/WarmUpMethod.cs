using SimOracle.Estimators.Numerics;

namespace SimOracle.Harness.Methods;

/// <summary>A method that says how many values to delete. It is scored by the average of what is left.</summary>
internal sealed record WarmUpMethod(Func<Sample, int> Truncation) : Method(Input.Series)
{
    public override Scorer Bind(Goal goal)
    {
        var truth = Goal.Known(goal.Mean, "the mean");
        return (sample, _, scores) =>
        {
            var deleted = Truncation(sample);
            scores[Score.Deleted] = deleted;
            scores.Point(Moments.Mean(sample.Series[deleted..]), truth);
        };
    }
}

using SimOracle.Estimators;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Methods;

/// <summary>A method that says how many values to delete. It is scored by the average of what is left.</summary>
internal sealed record WarmUpMethod(Func<Sample, int> Truncation) : Method(new OneRun())
{
    /// <summary>The length of run that it asks for, if it plans one.</summary>
    public Func<Sample, double>? LengthNeeded { get; init; }

    /// <summary>The fewest values that it takes.</summary>
    public int Needs { get; init; }

    public override int LeastLength => Needs;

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

    public override Reply Ask(Sample sample, double level) => new() { Sizes = [DeletedOrAll(sample)] };

    public override IReadOnlyList<EstimateRow> Estimate(Sample sample, double level, EstimateRow blank)
    {
        var deleted = Truncation(sample);
        var row = blank with { Deleted = deleted, Estimate = Moments.Mean(sample.Series[deleted..]) };
        return [row with { LengthNeeded = LengthNeeded?.Invoke(sample) ?? double.NaN }];
    }

    /// <summary>The truncation, with "no steady state found" as the run's length.</summary>
    public int DeletedOrAll(Sample sample)
    {
        try
        {
            return Truncation(sample);
        }
        catch (CannotEstimateException)
        {
            return sample.Series.Length;
        }
    }
}

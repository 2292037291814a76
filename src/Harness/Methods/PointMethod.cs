using SimOracle.Estimators;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;
using SimOracle.Reference.Regression;

namespace SimOracle.Harness.Methods;

/// <summary>A method that answers with an estimate of the mean, and no interval.</summary>
internal sealed record PointMethod(Shape Given, Func<Sample, double> Answer) : Method(Given)
{
    /// <summary>The limit, for long runs, of its mean squared error over the plain average's, if that is known.
    /// </summary>
    public double? LimitingMseRatio { get; init; }

    /// <summary>Its statement, at each length, as a weighted sum of running averages, if it is one.</summary>
    public Func<int, WeightedAverages>? WeightedAverages { get; init; }

    /// <summary>Given its estimate, the fitted b of a bias b/t in the average of t values.</summary>
    public Func<Sample, double, double>? BiasCoefficient { get; init; }

    public override Scorer Bind(Goal goal)
    {
        var truth = Goal.Known(goal.Mean, "the mean");
        return (sample, _, scores) => scores.Point(Answer(sample), truth);
    }

    public override Reply Ask(Sample sample, double level) => new() { Sizes = [0], Centre = Answer(sample) };

    public override IReadOnlyList<EstimateRow> Estimate(Sample sample, double level, EstimateRow blank)
    {
        var estimate = Answer(sample);
        var coefficient = BiasCoefficient?.Invoke(sample, estimate) ?? double.NaN;
        return [blank with { Estimate = estimate, BiasCoefficient = coefficient }];
    }

    public override Dictionary<MeasureKind, double?> Exact(Goal goal, double level, bool thorough)
    {
        try
        {
            var form = WeightedAverages?.Invoke(goal.Length);
            var (mean, variance) = (form?.Mean(goal.Truth), form?.Variance(goal.Truth));
            var bias = mean - goal.Mean;
            return new()
            {
                [MeasureKind.EstimateMean] = mean,
                [MeasureKind.Bias] = bias,
                [MeasureKind.EstimateVariance] = variance,
                [MeasureKind.Mse] = bias * bias + variance,
            };
        }
        catch (CannotEstimateException)
        {
            return []; // The run is too short for the method, as every trial will say.
        }
    }
}

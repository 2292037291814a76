using SimOracle.Estimators;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Targets;
using SimOracle.Reference;
using SimOracle.Reference.Quadratic;

namespace SimOracle.Harness.Methods;

/// <summary>Joins a tuned estimator to Reference's independent statement of it, which gives its exact performance.
/// </summary>
internal sealed record QuadraticLink(ITavcEstimator Estimator, Func<int, QuadraticForm> Form)
{
    /// <summary>The lengths up to which a study can afford the O(n log n) mean and the O(n³) coverage.</summary>
    private const int CheapMean = 200_000, CheapCoverage = 512;

    /// <summary>The degrees of freedom at a length and a level, if they are not the estimator's own.</summary>
    public Func<int, double, double>? DegreesOfFreedom { get; init; }

    /// <exception cref="CannotEstimateException">The length is too short for the estimator.</exception>
    public ExactPerformance Performance(Truth truth, int length)
    {
        var form = Form(length);
        Refuse.IfFewerThan(form.LeastLength, length);
        return new(truth, form, length);
    }

    /// <summary>Adds what is known. In a study, a length that is too short is left for the trials to report.</summary>
    public void AddExact(Dictionary<MeasureKind, double?> exact, Goal goal, double level, bool thorough)
    {
        if (!thorough && goal.Length > CheapMean)
            return;
        try
        {
            var performance = Performance(goal.Truth, goal.Length);
            exact[MeasureKind.TavcMean] = performance.TavcMean;
            if ((!thorough && goal.Length > CheapCoverage) || performance.Refusal is not null)
                return;
            // A quadratic estimator's degrees of freedom depend on the length alone, so any data gives them.
            var df = DegreesOfFreedom?.Invoke(goal.Length, level)
                ?? Estimator.Estimate(new double[goal.Length]).DegreesOfFreedom;
            exact[MeasureKind.TavcVariance] = performance.TavcVariance;
            exact[MeasureKind.Coverage] = df >= 0.5 ? performance.Coverage(level, df) : null;
        }
        catch (CannotEstimateException) when (!thorough)
        {
            // Every trial will fail with this same message.
        }
    }
}

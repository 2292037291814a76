using SimOracle.Estimators;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Studies;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>One combination of a scenario's outputs, with the candidate as an estimator of its TAVC.</summary>
internal sealed record Projection(string Meaning, NamedScenario Scenario, Method Method, double Tavc, double Gamma);

/// <summary>An estimate Σ̂ of a long-run covariance gives the estimate a′Σ̂a of the TAVC of any combination a′X.
/// Four combinations pin down a 2×2 matrix, and each is judged as a scalar estimator is.</summary>
internal static class Projections
{
    private static readonly (string Meaning, double A, double B)[] Directions =
        [("first output", 1, 0), ("second output", 0, 1), ("sum", 1, 1), ("difference", 1, -1)];

    private static readonly string[] Scenarios =
        ["var1:phi=0/0/0/0,correlation=0.5", "var1:phi=0.5/0.3/0/0.4,correlation=-0.3"];

    public static IEnumerable<Projection> Of(Subject subject) =>
        from scenario in Scenarios.Select(NamedScenario.Parse)
        from direction in Directions
        let truth = scenario.Scenario.Truth
        let tavc = Form(direction.A, direction.B, (i, j) => truth.LongRunCovariance(i, j)!.Value)
        select new Projection(
            direction.Meaning, scenario, Along(subject.Candidate.Function!, direction.A, direction.B), tavc,
            tavc * truth.Outputs.Max(output => Math.Abs((output.Gamma / output.Tavc)!.Value)));

    private static IntervalMethod Along(Function function, double a, double b) => new(Input.Outputs, (sample, level) =>
    {
        var estimate = Answers.Covariance(function, sample.Outputs, level);
        var (mean, tavc) = (a * estimate.Means[0] + b * estimate.Means[1], Form(a, b, estimate.Covariance));
        return IntervalAnswer.From(new TavcEstimate(mean, tavc, double.PositiveInfinity, estimate.Length), level);
    })
    {
        Target = new("the mean", goal => a * goal.Truth.Outputs[0].Mean + b * goal.Truth.Outputs[1].Mean),
    };

    private static double Form(double a, double b, Func<int, int, double> matrix) =>
        a * a * matrix(0, 0) + 2 * a * b * matrix(0, 1) + b * b * matrix(1, 1);
}

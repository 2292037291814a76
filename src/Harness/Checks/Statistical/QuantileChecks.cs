using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Checks.Deterministic;
using SimOracle.Harness.Studies;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>Whether intervals for a steady-state quantile cover, without being needlessly wide.</summary>
internal sealed class QuantileChecks(Subject subject, Experiments experiments)
{
    /// <summary>Batch quantiles are biased, so sound methods cover only as if their variance were this share of the truth.</summary>
    private const double Narrowest = 0.7;

    /// <summary>The most that a half-width may be over the ideal one. With four degrees of freedom, t alone gives 1.4.</summary>
    private const double Widest = 1.75;

    private static readonly (string Meaning, string Spec)[] Scenarios =
        [("independent", "normal"), ("skewed", "exponential"), ("correlated", "ar1:phi=0.8"), ("queueing", "mm1:rho=0.5,start=stationary")];

    private List<Outcome>? outcomes;

    /// <summary>The queue is left out where the quantile is at or near its atom at zero.</summary>
    private List<Outcome> Outcomes => outcomes ??=
    [
        .. Scenarios.Where(entry => entry.Meaning != "queueing" || subject.Quantile >= 0.7).Select(entry =>
            experiments.Run(entry.Meaning, NamedScenario.Parse(entry.Spec), subject.Candidate.Method, 10 * Basics.LengthFor(subject), 500)),
    ];

    public Finding Coverage(string name) => Finding.Of(name, "Coverage is within its band on every scenario.", [.. Outcomes.Select(outcome =>
    {
        var least = 1 - CriticalValue.Tails(CriticalValue.Normal(subject.Options.Level) * Math.Sqrt(Narrowest), double.PositiveInfinity);
        var coverage = outcome["coverage"];
        return outcome.IsThin ? outcome.Thin : new(
            outcome.Name, Bands.IsBelow(coverage.Value!.Value, outcome.Answered, least) ? Status.Fail : Status.Pass,
            Invariant($"intervals at level {subject.Options.Level} cover {coverage.Value:F3} ± {coverage.Error:F3}; expected at least {least:F3}."));
    })]);

    public Finding Width(string name) => Finding.Of(name, "The intervals are no wider than their error calls for.", [.. Outcomes.Select(outcome =>
    {
        if (outcome.IsThin)
            return outcome.Thin;
        var z = CriticalValue.Normal(subject.Options.Level);
        var least = Bands.Limits(outcome["half_width"], outcome.Answered).Low / (z * Math.Sqrt(Bands.Limits(outcome["mse"], outcome.Answered).High));
        return new(outcome.Name, least > Widest ? Status.Fail : Status.Pass, Invariant(
            $"the half-width is {outcome["half_width"].Value / (z * Math.Sqrt(outcome["mse"].Value ?? 0)):G3} times what the error of its centre calls for; expected at most {Widest}."));
    })]);

    public Finding Failures(string name) => Finding.Of(
        name, "Every trial gave an answer.", [.. Outcomes.Select((outcome, i) => outcome.Failures(ordinary: i < 2))]);
}

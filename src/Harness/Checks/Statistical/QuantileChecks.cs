using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Checks.Deterministic;
using SimOracle.Harness.Studies;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>Whether intervals for a steady-state quantile cover, without being needlessly wide.</summary>
internal sealed class QuantileChecks(Subject subject, Experiments experiments)
{
    /// <summary>
    /// Batch quantiles are biased, so sound methods cover only as if their variance were this share of the truth.
    /// </summary>
    private const double Narrowest = 0.7;

    /// <summary>
    /// The most that a half-width may be over the ideal one. With four degrees of freedom, t alone gives 1.4.
    /// </summary>
    private const double Widest = 1.75;

    private static readonly (string Meaning, string Spec)[] Scenarios =
    [
        ("independent", "normal"), ("skewed", "exponential"), ("correlated", "ar1:phi=0.8"),
        ("queueing", "mm1:rho=0.5,start=stationary"),
    ];

    private List<Outcome>? outcomes;

    /// <summary>The queue is left out where the quantile is at or near its atom at zero.</summary>
    private List<Outcome> Outcomes => outcomes ??=
    [
        .. Scenarios.Where(entry => entry.Meaning != "queueing" || subject.Quantile >= 0.7)
            .Select(entry => Run(entry.Meaning, entry.Spec)),
    ];

    public Finding Coverage(string name) =>
        Finding.Of(name, "Coverage is within its band on every scenario.", [.. Outcomes.Select(JudgeCoverage)]);

    public Finding Width(string name) =>
        Finding.Of(name, "The intervals are no wider than their error calls for.", [.. Outcomes.Select(JudgeWidth)]);

    public Finding Failures(string name) => Finding.Of(
        name, "Every trial gave an answer.", [.. Outcomes.Select((outcome, i) => outcome.Failures(ordinary: i < 2))]);

    private Outcome Run(string meaning, string spec) => experiments.Run(
        meaning, NamedScenario.Parse(spec), subject.Candidate.Method, 10 * Basics.LengthFor(subject), 500);

    private Part JudgeCoverage(Outcome outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin;
        var (level, coverage) = (subject.Options.Level, outcome["coverage"]);
        var critical = CriticalValue.Normal(level) * Math.Sqrt(Narrowest);
        var least = 1 - CriticalValue.Tails(critical, double.PositiveInfinity);
        var text = Invariant($"intervals at level {level} cover {coverage.Value:F3} ± {coverage.Error:F3}; ")
            + Invariant($"expected at least {least:F3}.");
        return outcome.Judged(fails: Bands.IsBelow(coverage.Value!.Value, outcome.Answered, least), text);
    }

    private Part JudgeWidth(Outcome outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin;
        var (half, mse, z) = (outcome["half_width"], outcome["mse"], CriticalValue.Normal(subject.Options.Level));
        var mostNeeded = z * Math.Sqrt(Bands.Limits(mse, outcome.Answered).High);
        var least = Bands.Limits(half, outcome.Answered).Low / mostNeeded;
        var text = Invariant($"the half-width is {half.Value / (z * Math.Sqrt(mse.Value ?? 0)):G3} times ")
            + Invariant($"what the error of its centre calls for; expected at most {Widest}.");
        return outcome.Judged(fails: least > Widest, text);
    }
}

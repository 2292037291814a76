using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;
using SimOracle.Harness.Targets;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>Whether intervals cover, without being needlessly wide, where no exact standard error is known.</summary>
internal sealed class IntervalChecks(CheckedCandidate candidate, Experiments experiments)
{
    /// <summary>
    /// Batch quantiles are biased, so sound methods cover only as if their variance were this share of the truth.
    /// </summary>
    private const double Narrowest = 0.7;

    /// <summary>
    /// The most that a half-width may be over the ideal one. With four degrees of freedom, t alone gives 1.4.
    /// </summary>
    private const double Widest = 1.75;

    private readonly List<TestProcess> processes = [.. candidate.Target.Processes ?? candidate.Given.Processes];

    private List<ExperimentResult>? outcomes;

    private List<ExperimentResult> Outcomes => outcomes ??= processes.ConvertAll(Run);

    public Finding Coverage(string name) =>
        Finding.Of(name, "Coverage is within its band on every scenario.", [.. Outcomes.Select(JudgeCoverage)]);

    public Finding Width(string name) =>
        Finding.Of(name, "The intervals are no wider than their error calls for.", [.. Outcomes.Select(JudgeWidth)]);

    public Finding Failures(string name) => Finding.Of(
        name, "Every trial gave an answer.",
        [.. Outcomes.Zip(processes, (outcome, process) => outcome.Failures(process.Demand == Demand.Ordinary))]);

    private ExperimentResult Run(TestProcess process) => experiments.Run(
        process.Meaning, NamedScenario.Parse(process.Spec), candidate.Method, 10 * candidate.OrdinaryLength,
        process.Trials);

    private CaseOutcome JudgeCoverage(ExperimentResult outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin;
        var (level, coverage) = (candidate.Options.Level, outcome[MeasureKind.Coverage]);
        var critical = CriticalValue.Normal(level) * Math.Sqrt(Narrowest);
        var least = 1 - CriticalValue.Tails(critical, double.PositiveInfinity);
        var text = Invariant($"intervals at level {level} cover {coverage.Value:F3} ± {coverage.Error:F3}; ")
            + Invariant($"expected at least {least:F3}.");
        return outcome.Judged(fails: Bands.IsBelow(coverage.Value!.Value, outcome.Answered, least), text);
    }

    private CaseOutcome JudgeWidth(ExperimentResult outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin;
        var (half, mse, z) =
            (outcome[MeasureKind.HalfWidth], outcome[MeasureKind.Mse], CriticalValue.Normal(candidate.Options.Level));
        var mostNeeded = z * Math.Sqrt(Bands.Limits(mse, outcome.Answered).High);
        var least = Bands.Limits(half, outcome.Answered).Low / mostNeeded;
        var text = Invariant($"the half-width is {half.Value / (z * Math.Sqrt(mse.Value ?? 0)):G3} times ")
            + Invariant($"what the error of its centre calls for; expected at most {Widest}.");
        return outcome.Judged(fails: least > Widest, text);
    }
}

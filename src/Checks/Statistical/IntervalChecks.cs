using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Studies;
using SimOracle.Harness.Targets;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>Whether intervals cover, without being needlessly wide, where no exact standard error is known.</summary>
internal sealed class IntervalChecks(CheckedCandidate candidate, Experiments experiments)
{
    /// <summary>Batch quantiles are biased, and so is a variance at the moment that it stops a run. So sound methods
    /// cover only as if their variance were this share of the truth.</summary>
    private const double Narrowest = 0.7;

    /// <summary>The same for the means of several outputs. Two intervals with no allowance for each other still cover
    /// 0.91 at level 0.95, so it also takes more trials to tell.</summary>
    private const double NarrowestJoint = 0.9, TrialsFactorJoint = 10;

    /// <summary>
    /// The most that a half-width may be over the ideal one. With four degrees of freedom, t alone gives 1.4.
    /// </summary>
    private const double Widest = 1.75;

    /// <summary>A procedure that fixes its length from a pilot run may miss its precision now and then.</summary>
    private const double MostShort = 0.05;

    private List<(ExperimentResult Result, Demand Demand)>? results;

    private List<(ExperimentResult Result, Demand Demand)> Results =>
        results ??= [.. Scenarios().Select(pair => (Run(pair.Process, pair.Named), pair.Process.Demand))];

    private bool IsJoint => candidate.Method is RegionMethod;

    private IEnumerable<ExperimentResult> Outcomes => Results.Select(pair => pair.Result);

    /// <summary>Those of the target's processes, or else the shape's, that can supply the candidate's data.</summary>
    private IEnumerable<(TestProcess Process, NamedScenario Named)> Scenarios()
    {
        var all = candidate.Checking is SourceChecking source
            ? SequentialScenarios.For(source, candidate.Options.Level)
            : (candidate.Target.Processes ?? candidate.Checking.Processes)
                .Select(process => (process, NamedScenario.Parse(process.Spec)));
        return all.Where(pair => candidate.Given.MissingFrom(pair.Item2.Scenario) is null);
    }

    public Finding Coverage(string name) =>
        Finding.Of(name, "Coverage is within its band on every scenario.", [.. Outcomes.Select(JudgeCoverage)]);

    public Finding Width(string name) =>
        Finding.Of(name, "The intervals are no wider than their error calls for.", [.. Outcomes.Select(JudgeWidth)]);

    public Finding Failures(string name) => Finding.Of(
        name, "Every trial gave an answer.",
        [.. Results.Select(pair => pair.Result.Failures(pair.Demand == Demand.Ordinary))]);

    public Finding Precision(string name) =>
        Finding.Of(name, "It goes on until it has the precision wanted.", [.. Outcomes.Select(JudgePrecision)]);

    private ExperimentResult Run(TestProcess process, NamedScenario scenario) => experiments.Run(
        process.Meaning, scenario, candidate.Method,
        candidate.Checking.RunLength(10 * Math.Max(2000, candidate.Target.LeastLength)),
        (int)(process.Trials * (IsJoint ? TrialsFactorJoint : 1)));

    private CaseOutcome JudgePrecision(ExperimentResult outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin();
        var (share, wanted) = (outcome[MeasureKind.ShortOfPrecision].Value!.Value, candidate.Given.Stopping!.Precision);
        var goal = Invariant($"{wanted.Value}{(wanted.IsRelative ? " of the estimate" : "")}");
        var text = Invariant($"in {share:0%} of the trials it stops with a half-width of more than {goal}, ")
            + Invariant($"after {outcome[MeasureKind.LengthUsed].Value:F0} values on average. ")
            + "A procedure that gives up should refuse, and not return an interval.";
        return outcome.Judged(fails: Bands.IsAbove(share, outcome.Answered, MostShort), text);
    }

    private CaseOutcome JudgeCoverage(ExperimentResult outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin();
        var (level, coverage) = (candidate.Options.Level, outcome[MeasureKind.Coverage]);
        var critical = CriticalValue.Normal(level) * Math.Sqrt(IsJoint ? NarrowestJoint : Narrowest);
        var least = 1 - CriticalValue.Tails(critical, double.PositiveInfinity);
        var text = Invariant($"intervals at level {level} cover {coverage.Value:F3} ± {coverage.Error:F3}; ")
            + Invariant($"expected at least {least:F3}.");
        return outcome.Judged(fails: Bands.IsBelow(coverage.Value!.Value, outcome.Answered, least), text);
    }

    private CaseOutcome JudgeWidth(ExperimentResult outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin();
        var (half, mse, z) =
            (outcome[MeasureKind.HalfWidth], outcome[MeasureKind.Mse], CriticalValue.Normal(candidate.Options.Level));
        var mostNeeded = z * Math.Sqrt(Bands.Limits(mse, outcome.Answered).High);
        var least = Bands.Limits(half, outcome.Answered).Low / mostNeeded;
        var text = Invariant($"the half-width is {half.Value / (z * Math.Sqrt(mse.Value ?? 0)):G3} times ")
            + Invariant($"what the error of its centre calls for; expected at most {Widest}.");
        return outcome.Judged(fails: least > Widest, text);
    }
}

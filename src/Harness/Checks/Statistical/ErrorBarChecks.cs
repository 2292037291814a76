using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Studies;
using SimOracle.Harness.Targets;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>Whether error bars are the right size on average, and cover as often as they claim.</summary>
internal sealed class ErrorBarChecks(CheckedCandidate candidate, Experiments experiments)
{
    private const int Length = 10_000;

    /// <summary>The least and greatest mean variance estimate, over the truth, that a sound method gives on
    /// independent data.</summary>
    private const double Narrowest = 0.9, Widest = 1.25;

    /// <summary>With batches of √n, the most biased standard method (Cramér–von Mises) is off by 5γ/√n.</summary>
    private const double MostBias = 5;

    /// <summary>The fewest degrees of freedom that a candidate's own scatter may claim for it.</summary>
    private const double LeastDf = 3;

    private List<JudgedScenario>? scenarios;

    private List<JudgedScenario> Scenarios => scenarios ??=
    [
        .. from process in candidate.Checking.Processes
           from bar in candidate.Method.ErrorBars()
           select Run(process, bar.Name ?? process.Meaning, bar.Method),
    ];

    public Finding Bias(string name) => Finding.Of(
        name, "The mean variance estimate is within tolerance on every scenario.", [.. Scenarios.Select(JudgeBias)]);

    public Finding Coverage(string name) =>
        Finding.Of(name, "Coverage is within its band on every scenario.", [.. Scenarios.Select(JudgeCoverage)]);

    public Finding Failures(string name) => Finding.Of(
        name, "Every trial gave an answer.",
        [.. Scenarios.Select(judged => judged.Result.Failures(judged.Demand == Demand.Ordinary))]);

    /// <summary>A method with a fixed batch size or a fixed last lag stays as wrong however long the run. Sound ones,
    /// even with batches of ∛n, come at least half as near again in sixteen times the length.</summary>
    public Finding Consistency(string name)
    {
        const int shorter = 4096, longer = 16 * shorter;
        const double near = 0.75, leastGain = 1.3;
        var scenario = NamedScenario.Parse("ar1:phi=0.99");
        var truth = scenario.Scenario.Truth.Tavc!.Value;
        var method = WithTavc((IntervalMethod)candidate.Method);
        var early = experiments.Run("long correlation", scenario, method, shorter, 200);
        var late = experiments.Run("long correlation", scenario, method, longer, 60);
        if (late.IsThin)
            return Finding.Of(name, "", [late.Failures(ordinary: false)]);

        var (low, high) = Bands.Limits(late[MeasureKind.TavcMean], late.Answered);
        var (earlyLow, earlyHigh) =
            early.IsThin ? (0, double.PositiveInfinity) : Bands.Limits(early[MeasureKind.TavcMean], early.Answered);
        var staysLow = high < near * truth && high < leastGain * earlyLow;
        var staysHigh = low > 4 * truth && low > earlyHigh / leastGain;
        var text =
            Invariant($"the variance estimate averages {early[MeasureKind.TavcMean].Value / truth:F2} of the truth ")
            + Invariant($"at length {shorter} and {late[MeasureKind.TavcMean].Value / truth:F2} at {longer}");
        ExperimentResult[] both = [early, late];
        return Finding.Of(name, $"The error shrinks as the run grows: {text}.",
        [
            new(late.Name, staysLow || staysHigh ? Status.Fail : Status.Pass,
                $"{text}; expected it to approach 1. Let the batch size or the last lag grow with the run."),
            .. both.Where(outcome => outcome.Grave is not null).Select(outcome => outcome.Failures(ordinary: false)),
        ]);
    }

    private CaseOutcome JudgeBias(JudgedScenario judged)
    {
        if (judged.Result.IsThin)
            return judged.Result.Thin;
        var (estimate, truth) = (judged.Result[MeasureKind.TavcMean], judged.Truth);
        var (low, high) = Bands.Limits(estimate, judged.Result.Answered);
        var most = judged.Most * Math.Pow(judged.Critical / CriticalValue.Normal(candidate.Options.Level), 2);
        var (ratio, error) = (estimate.Value / truth, estimate.Error / truth);
        var text = Invariant($"the variance estimate averages {ratio:G3} ± {error:G2} ")
            + Invariant($"times the truth, {truth:G4}; expected {judged.Least:F2} to {most:F2}");
        return judged.Outcome(high < judged.Least * truth, low > most * truth, text);
    }

    private CaseOutcome JudgeCoverage(JudgedScenario judged)
    {
        if (judged.Result.IsThin)
            return judged.Result.Thin;
        double At(double ratio, double df) => 1 - CriticalValue.Tails(judged.Critical * Math.Sqrt(ratio), df);
        var (least, most) = (At(judged.Least, judged.Df), At(judged.Most, double.PositiveInfinity));
        var (coverage, count) = (judged.Result[MeasureKind.Coverage], judged.Result.Answered);
        var share = coverage.Value!.Value;
        var text = Invariant($"intervals at level {candidate.Options.Level} cover {share:F3} ± {coverage.Error:F3} ")
            + Invariant($"in {count} trials; expected {least:F3} to {most:F3}");
        return judged.Outcome(Bands.IsBelow(share, count, least), Bands.IsAbove(share, count, most), text);
    }

    private JudgedScenario Run(TestProcess process, string meaning, IntervalMethod method)
    {
        var scenario = NamedScenario.Parse(process.Spec);
        var truth = scenario.Scenario.Truth;
        var length = candidate.Checking.RunLength(Length);
        var (variance, tavc, gamma) = method.Target.TrueError(truth) ?? candidate.Checking.TrueError(truth, length);
        var outcome = experiments.Run(meaning, scenario, WithTavc(method), length, process.Trials, tavc);
        var slack = MostBias * Math.Abs(gamma) / tavc / Math.Sqrt(length);
        var df = DegreesOfFreedom(outcome);
        var critical =
            CriticalValue.Student(candidate.Options.Level, candidate.Kind.UsesLevel ? df : double.PositiveInfinity);
        return new(outcome, process.Demand, variance, Math.Max(0, Narrowest - slack), Widest + slack, df, critical);
    }

    /// <summary>Those that the estimates' scatter implies. That is itself rough, so a figure anywhere near that of the
    /// spread between runs is not let exceed it.</summary>
    private double DegreesOfFreedom(ExperimentResult outcome)
    {
        if (outcome[MeasureKind.TavcVariance].Value is not (> 0 and var scatter))
            return double.PositiveInfinity;
        var df = Math.Max(LeastDf, 2 * Math.Pow(outcome[MeasureKind.TavcMean].Value!.Value, 2) / scatter);
        return candidate.Checking.DegreesBetweenRuns is { } between && df < 4 * between ? Math.Min(df, between) : df;
    }

    /// <summary>The candidate, with an interval read as the variance that would give it with the normal quantile.
    /// </summary>
    private IntervalMethod WithTavc(IntervalMethod method)
    {
        IntervalAnswer Answer(Sample sample, double level)
        {
            var answer = method.Answer(sample, level);
            var error = answer.Interval.HalfWidth / CriticalValue.Normal(level);
            return answer with { Tavc = method.Given.Extent(sample) * Math.Pow(error, 2) };
        }

        return candidate.Kind.UsesLevel ? method with { Answer = Answer } : method;
    }

    /// <summary>One scenario's outcome and its tolerance.</summary>
    /// <param name="Result">What was measured.</param>
    /// <param name="Demand">What is excusable there.</param>
    /// <param name="Truth">n·Var(mean of n).</param>
    /// <param name="Least">The least tolerable mean estimate, over the truth.</param>
    /// <param name="Most">The greatest.</param>
    /// <param name="Df">The degrees of freedom that the estimates' scatter implies.</param>
    /// <param name="Critical">The quantile that multiplies a standard error: t where the candidate chooses it,
    /// else z.</param>
    private sealed record JudgedScenario(
        ExperimentResult Result, Demand Demand, double Truth, double Least, double Most, double Df, double Critical)
    {
        public CaseOutcome Outcome(bool narrow, bool wide, string text) =>
            narrow ? new(Result.Name, Status.Fail, $"too narrow: {text}.")
            : wide ? new(Result.Name, Demand == Demand.CautionKnown ? Status.Warn : Status.Fail, $"too wide: {text}.")
            : new(Result.Name, Status.Pass);
    }
}

using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Checks.Identity;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Studies;
using SimOracle.Harness.Targets;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>Whether error bars are the right size on average, and cover as often as they claim.</summary>
internal sealed class ErrorBarChecks(CheckedCandidate candidate, Experiments experiments, Recognition recognition)
{
    /// <summary>The fewest degrees of freedom that a candidate's own scatter may claim for it.</summary>
    private const double LeastDf = 3;

    private List<JudgedScenario>? scenarios;

    private List<JudgedScenario> Scenarios => scenarios ??= RunAll();

    /// <summary>The candidate, with an interval read as the variance that would give it with the normal quantile.
    /// </summary>
    public static IntervalMethod WithTavc(CheckedCandidate candidate, IntervalMethod? bar = null)
    {
        var method = bar ?? (IntervalMethod)candidate.Method;
        IntervalAnswer Answer(Sample sample, double level)
        {
            var answer = method.Answer(sample, level);
            var error = answer.Interval.HalfWidth / CriticalValue.Normal(level);
            return answer with { Tavc = method.Given.Extent(sample) * Math.Pow(error, 2) };
        }

        return candidate.Kind.UsesLevel ? method with { Answer = Answer } : method;
    }

    public Finding Bias(string name)
    {
        var finding = Finding.Of(
            name, "On average its variance is right, within tolerance, on every test process.",
            [.. Scenarios.Select(JudgeBias)]);
        return finding.Status == Status.Fail && IsRightWhenDoubled()
            ? finding with { Detail = $"It is {NearMiss.HalfTime.Words}.{NearMiss.HalfTime.Cure}\n{finding.Detail}" }
            : finding;
    }

    public Finding Coverage(string name) => Finding.Of(
        name, "Its intervals cover as often as they should on every test process.",
        [.. Scenarios.Select(JudgeCoverage)]);

    public Finding Failures(string name) => Finding.Of(
        name, "Every trial gave an answer.",
        [.. Scenarios.Select(JudgeFailures)]);

    /// <summary>A refusal of hard data is the method's own if the built-in refuses the same run.</summary>
    private CaseOutcome JudgeFailures(JudgedScenario judged)
    {
        var (outcome, row) = (judged.Result.Failures(judged.Demand == Demand.Ordinary), judged.Result.Row);
        bool RefusesToo(Spec method) => candidate.Given is OneRun && null == candidate.AnswerOf(
            candidate.BuiltIn(method.ToString()),
            candidate.ScenarioOf(row.Scenario).Sample(row.Length, candidate.Options.Seed, row.Failures[0].Trial)
                .Values.ToArray());
        return outcome.Status == Status.Warn && recognition.Excuses($"on {outcome.Name}, {outcome.Text}", RefusesToo)
            ? new(outcome.Name, Status.Pass)
            : outcome;
    }

    private bool IsRightWhenDoubled() => candidate.Kind is EffectiveSizeKind && Scenarios
        .Where(judged => judged.Demand is Demand.Ordinary or Demand.Hard)
        .All(judged => 2 * judged.Result[MeasureKind.TavcMean].Value / judged.Truth is > 0.85 and < 1.15);

    private CaseOutcome Outcome(JudgedScenario judged, bool narrow, bool wide, string text)
    {
        var name = judged.Result.Name;
        if (narrow)
            return new(name, Status.Fail, $"too narrow: {text}.");
        if (!wide)
            return new(name, Status.Pass);
        var ratio = judged.Result[MeasureKind.TavcMean].Value / judged.Truth;
        var weakness = Invariant($"on a process that is {name}, it overstates the variance {ratio:G2} times.");

        if (judged.Demand is Demand.Ordinary or Demand.Hard)
        {
            return recognition.Excuses(weakness, KnownMethods.IsWideByDesign)
                ? new(name, Status.Pass)
                : new(name, Status.Fail, $"too wide: {text}.");
        }
        if (recognition.ExcusesCaution(weakness))
            return new(name, Status.Pass);
        if (judged.Demand != Demand.Oscillating
            || ratio > judged.Most * SizeBand.GeyersLimit(candidate.ScenarioOf(judged.Result.Row.Scenario).Truth))
            return new(name, Status.Warn, $"too wide: {text}.");
        candidate.Note($"{Spelling.Capitalised(weakness)} Geyer's sum, the usual method, does the same.");
        return new(name, Status.Pass);
    }

    private CaseOutcome JudgeBias(JudgedScenario judged)
    {
        if (judged.Result.IsThin)
            return judged.Result.Thin(judged.Demand == Demand.Ordinary);
        var (estimate, truth) = (judged.Result[MeasureKind.TavcMean], judged.Truth);
        var (low, high) = Bands.Limits(estimate, judged.Result.Answered);
        var most = judged.Most * Math.Pow(judged.Critical / CriticalValue.Normal(candidate.Options.Level), 2);
        var (ratio, error) = (estimate.Value / truth, estimate.Error / truth);
        var text = Invariant($"the variance estimate averages {ratio:G3} ± {error:G2} ")
            + Invariant($"times the truth, {truth:G4}; expected {judged.Least:F2} to {most:F2}");
        return Outcome(judged, high < judged.Least * truth, low > most * truth, text);
    }

    private CaseOutcome JudgeCoverage(JudgedScenario judged)
    {
        if (judged.Result.IsThin)
            return judged.Result.Thin(judged.Demand == Demand.Ordinary);
        double At(double ratio, double df) => 1 - CriticalValue.Tails(judged.Critical * Math.Sqrt(ratio), df);
        var (least, most) = (At(judged.Least, judged.Df), At(judged.Most, double.PositiveInfinity));
        var (coverage, count) = (judged.Result[MeasureKind.Coverage], judged.Result.Answered);
        var share = coverage.Value!.Value;
        var text = Invariant($"intervals at level {candidate.Options.Level} cover {share:F3} ± {coverage.Error:F3} ")
            + Invariant($"in {count} trials; expected {least:F3} to {most:F3}");
        return Outcome(judged, Bands.IsBelow(share, count, least), Bands.IsAbove(share, count, most), text);
    }

    private List<JudgedScenario> RunAll()
    {
        var processes = (candidate.Target.ProcessesWithExactError ?? candidate.Checking.Processes).ToList();
        var length = experiments.LengthFor(processes);
        return
        [
            .. from process in processes
               from bar in candidate.Method.ErrorBars()
               select Run(process, bar.Name ?? process.Meaning, bar.Method, length),
        ];
    }

    private JudgedScenario Run(TestProcess process, string meaning, IntervalMethod method, int length)
    {
        var scenario = NamedScenario.Parse(process.Spec);
        var truth = scenario.Scenario.Truth;
        var (variance, tavc, gamma) = method.Target.TrueError(truth) ?? candidate.Checking.TrueError(truth, length);
        var outcome = experiments.Run(meaning, scenario, WithTavc(candidate, method), length, process.Trials, tavc);
        var band = SizeBand.For(gamma / tavc, length);
        var df = DegreesOfFreedom(outcome);
        var critical =
            CriticalValue.Student(candidate.Options.Level, candidate.Kind.UsesLevel ? df : double.PositiveInfinity);
        return new(outcome, process.Demand, variance, band.Least, band.Most, df, critical);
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
        ExperimentResult Result, Demand Demand, double Truth, double Least, double Most, double Df, double Critical);
}

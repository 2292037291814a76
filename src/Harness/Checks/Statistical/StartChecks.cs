using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Studies;
using SimOracle.Reference;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Sampling;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>
/// Whether a warm-up rule or a test for initial bias is quiet on stationary data, and never misses a plain transient.
/// </summary>
internal sealed class StartChecks(CheckedCandidate candidate, Experiments experiments)
{
    private const int Length = 1000, Transient = Length / 5;

    private const double LeastPower = 0.9, MostFall = 0.1;

    /// <summary>
    /// Deleting up to half costs 1.6 times the ideal MSE; leaving in a hundredth of the transient costs far more.
    /// </summary>
    private const double MostMseRatio = 3;

    private static readonly double[] Heights = [1, 2, 5, 20, 100];
    private static readonly double[] MseHeights = [0, 5, -5, 20];

    private List<ExperimentResult>? stationary;
    private Dictionary<double, ExperimentResult>? steps;

    private List<ExperimentResult> Stationary => stationary ??=
    [
        experiments.Run("independent", NamedScenario.Parse("normal"), Alarm(2 * Length / 3), 2 * Length, 600),
        experiments.Run("correlated", NamedScenario.Parse("ar1:phi=0.5"), Alarm(2 * Length / 3), 2 * Length, 600),
    ];

    private Dictionary<double, ExperimentResult> Steps =>
        steps ??= Heights.Concat(Heights.Select(height => -height)).ToDictionary(height => height, RunStep);

    private StartKind Kind => (StartKind)candidate.Kind;

    private string Alarms => Kind.AlarmWords.True;

    public Finding Size(string name) =>
        Finding.Of(name, "It is quiet on stationary data.", [.. Stationary.Select(JudgeSize)]);

    public Finding Power(string name) => Finding.Of(
        name, "It finds a transient in either direction, and no less often as that grows.",
        [.. Steps.Select(step => JudgePower(step.Key, step.Value))]);

    public Finding Outlier(string name)
    {
        var (plain, step) = (Steps[20], Step(20));
        if (plain.IsThin || Rate(plain) < LeastPower)
            return Finding.Skipped(name, "It misses the transient even without an outlier.");
        var wild = new NamedScenario($"{step.Name}, with a first value of 10000", new WildStart(step.Scenario));
        var outcome = experiments.Run("a wild first value", wild, Alarm(Transient / 2), Length, 150);
        var part = outcome.IsThin ? outcome.Failures(ordinary: false) : outcome.Judged(
            fails: Bands.IsBelow(Rate(outcome), outcome.Answered, LeastPower - MostFall),
            Invariant($"it {Alarms} in {Rate(outcome):F2} of the trials, ")
            + Invariant($"against {Rate(plain):F2} without the outlier."));
        return Finding.Of(name, "A wild first value does not hide the transient.", [part]);
    }

    public Finding Mse(string name) => Finding.Of(
        name, "What is left after deletion has nearly the least possible MSE.", [.. MseHeights.Select(JudgeMse)]);

    public Finding Failures(string name) => Finding.Of(name, "Every trial gave an answer.",
    [
        .. Stationary.Select((outcome, i) => outcome.Failures(ordinary: i == 0)),
        .. Steps.Values.Select(outcome => outcome.Failures(ordinary: false)),
    ]);

    private ExperimentResult RunStep(double height) => experiments.Run(
        Invariant($"first fifth shifted by {height} sd"), Step(height), Alarm(Transient / 2), Length, 150);

    private CaseOutcome JudgeSize(ExperimentResult outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin;
        var (most, alarms) = (Kind.MostFalseAlarms(candidate.Options.Level), Kind.AlarmWords.False);
        var rate = Rate(outcome);
        var text = Invariant($"with no transient it {alarms} in {rate:F3} of the trials; expected at most {most:G3}.");
        return outcome.Judged(fails: Bands.IsAbove(rate, outcome.Answered, most), text);
    }

    private CaseOutcome JudgePower(double height, ExperimentResult outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin;
        // A lower limit for the best power at any smaller step in the same direction.
        var (lesser, best) = Steps.Where(other => other.Key / height is > 0 and < 1 && !other.Value.IsThin)
            .Select(other => (other.Key, Rate: Rate(other.Value))).DefaultIfEmpty().MaxBy(other => other.Rate);
        var belowBest = best - MostFall - 4.3 * Math.Sqrt(best * (1 - best) / outcome.Answered);
        var least = Math.Max(Math.Abs(height) >= 20 ? LeastPower : 0, belowBest);
        var text = Invariant($"it {Alarms} in {Rate(outcome):F2} of the trials; expected at least {least:F2}")
            + (best > Rate(outcome) ? Invariant($", since a shift of {lesser} sd gets {best:F2}.") : ".");
        return outcome.Judged(fails: Bands.IsBelow(Rate(outcome), outcome.Answered, least), text);
    }

    private CaseOutcome JudgeMse(double height)
    {
        var scenario = height == 0 ? NamedScenario.Parse("normal") : Step(height);
        var outcome = experiments.Run("after deletion", scenario, candidate.Method, Length, 300);
        if (outcome.IsThin)
        {
            return new(
                outcome.Name, Status.Warn, "it hardly ever finds the steady state that four fifths of the run are in.");
        }
        var (mse, ideal) = (outcome[MeasureKind.Mse], 1.0 / (height == 0 ? Length : Length - Transient));
        var text = Invariant($"the MSE is {mse.Value / ideal:G3} times that of deleting just the transient; ")
            + Invariant($"expected at most {MostMseRatio}.");
        return outcome.Judged(fails: Bands.Limits(mse, outcome.Answered).Low > MostMseRatio * ideal, text);
    }

    private static double Rate(ExperimentResult outcome) => outcome[MeasureKind.Rejection].Value!.Value;

    private static NamedScenario Step(double height) =>
        NamedScenario.Parse(Invariant($"normal:offset={height},until={Transient}"));

    private Method Alarm(int deleted) => Kind.AsTest(candidate.Method, deleted);

    private sealed class WildStart(Scenario inner) : Scenario
    {
        public override Truth Truth => inner.Truth;

        public override void Generate(Randomness random, Run run)
        {
            inner.Generate(random, run);
            run.Values[0] = 10_000;
        }
    }
}

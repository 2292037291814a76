using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Checks.Identity;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Studies;
using SimOracle.Harness.Targets;
using SimOracle.Reference;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Sampling;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>
/// Whether a warm-up rule or a test for initial bias is quiet on stationary data, and never misses a plain transient.
/// </summary>
internal sealed class StartChecks(CheckedCandidate candidate, Experiments experiments, Recognition recognition)
{
    private const double LeastPower = 0.9, LeastPowerOnPlain = 0.5, MostFall = 0.1;

    /// <summary>
    /// Deleting up to half costs 1.6 times the ideal MSE; leaving in a hundredth of the transient costs far more.
    /// </summary>
    private const double MostMseRatio = 3;

    private static readonly double[] Heights = [1, 2, 5, 20, 100];
    private static readonly double[] MseHeights = [0, 5, -5, 20];

    private readonly Dictionary<int, ExperimentResult> fading = [];
    private List<ExperimentResult>? stationary;
    private Dictionary<double, ExperimentResult>? steps;

    private int Length => Math.Max(1000, candidate.Method.LeastLength);

    private int Transient => Length / 5;

    /// <summary>The signs of the transients that it is meant to find.</summary>
    private int[] Directions =>
        candidate.Method.Detects switch { Detects.Low => [-1], Detects.High => [1], _ => [1, -1] };

    private List<ExperimentResult> Stationary => stationary ??=
    [
        experiments.Run("independent", NamedScenario.Parse("normal"), Alarm(2 * Length / 3), 2 * Length, 600),
        experiments.Run("correlated", NamedScenario.Parse("ar1:phi=0.5"), Alarm(2 * Length / 3), 2 * Length, 600),
    ];

    private Dictionary<double, ExperimentResult> Steps =>
        steps ??= Directions.SelectMany(sign => Heights.Select(height => sign * height))
        .ToDictionary(height => height, RunStep);

    private StartKind Kind => (StartKind)candidate.Kind;

    private string Alarms => Kind.AlarmWords.True;

    public Finding Size(string name) =>
        Finding.Of(name, "It is quiet on stationary data.",
            [.. Stationary.Select((run, i) => JudgeSize(run, ordinary: i == 0))]);

    public Finding Power(string name) => Finding.Of(
        name, $"It finds a transient{(Directions.Length > 1 ? " in either direction" : "")}, small or large.",
        [
            .. Steps.Select(step => JudgePower(step.Key, step.Value)),
            .. Directions.Select(sign => JudgePlain($"a step of {2 * sign} sd", Steps[2 * sign])),
            .. Directions.Select(sign => JudgePlain("a fading transient", Fading(sign))),
        ]);

    public Finding Outlier(string name)
    {
        var sign = Directions[0];
        (string Meaning, NamedScenario Scenario, ExperimentResult Plain)[] transients =
        [
            ("a wild first value", Step(20 * sign), Steps[20 * sign]),
            ("a wild first value and a small step", Step(2 * sign), Steps[2 * sign]),
            ("a wild first value and a fading transient", FadingScenario(sign), Fading(sign)),
        ];
        var parts = transients.Where(one => !one.Plain.IsThin && Rate(one.Plain) >= LeastPower)
            .Select(one => JudgeOutlier(one.Meaning, one.Scenario, one.Plain)).ToList();
        if (parts.Count == 0)
            return Finding.Skipped(name, "It misses the transient even without an outlier.");
        var isLimit = parts.Exists(part => part.Status == Status.Fail) && recognition.Excuses(
            "a wild first value swells the variance of the first part, and so hides a transient.",
            spec => spec.Name == "geweke");
        return isLimit
            ? new(name, Status.Pass, "A wild first value hides the transient, as the notes explain.")
            : Finding.Of(name, "A wild first value does not hide the transient.", parts);
    }

    public Finding Mse(string name) => Finding.Of(
        name, "What is left after deletion has nearly the least possible MSE.",
        [.. MseHeights.Select(height => Directions is [var only] ? only * Math.Abs(height) : height).Distinct()
            .Select(JudgeMse)]);

    public Finding Failures(string name) => Finding.Of(name, "Every trial gave an answer.",
    [
        .. Stationary.Select((outcome, i) => outcome.Failures(ordinary: i == 0)),
        .. Steps.Values.Select(outcome => outcome.Failures(ordinary: false)),
    ]);

    private ExperimentResult RunStep(double height) => experiments.Run(
        Invariant($"first fifth shifted by {height} sd"), Step(height), Alarm(Transient / 2), Length, 150);

    /// <summary>The transient 10·exp(−t/80), which is still 3 sd where half of a step would have passed.</summary>
    private NamedScenario FadingScenario(int sign) =>
        NamedScenario.Parse(Invariant($"normal:offset={10 * sign},decay={Math.Exp(-12.5 / Length):G6}"));

    private ExperimentResult Fading(int sign)
    {
        if (!fading.TryGetValue(sign, out var result))
            fading[sign] = result = experiments.Run("fading", FadingScenario(sign), Alarm(Transient / 2), Length, 150);
        return result;
    }

    /// <summary>A plain transient, which the average of the run would miss the truth by many standard errors for.
    /// </summary>
    private CaseOutcome JudgePlain(string what, ExperimentResult outcome) => outcome.IsThin ? outcome.Thin() : new(
        $"{what} ({outcome.Row.Scenario})",
        Bands.IsBelow(Rate(outcome), outcome.Answered, LeastPowerOnPlain) ? Status.Fail : Status.Pass,
        Invariant($"it {Alarms} in {Rate(outcome):F2} of the trials; expected at least {LeastPowerOnPlain}."));

    private CaseOutcome JudgeOutlier(string meaning, NamedScenario transient, ExperimentResult plain)
    {
        var first = 10_000 * Directions[0];
        var wild = new NamedScenario(
            $"{transient.Name}, with a first value of {first}", new WildStart(transient.Scenario, first));
        var outcome = experiments.Run(meaning, wild, Alarm(Transient / 2), Length, 150);
        return outcome.IsThin ? outcome.Failures(ordinary: false) : outcome.Judged(
            fails: Bands.IsBelow(Rate(outcome), outcome.Answered, LeastPower - MostFall),
            Invariant(
                $"it {Alarms} in {Rate(outcome):F2} of the trials, against {Rate(plain):F2} without the outlier."));
    }

    private CaseOutcome JudgeSize(ExperimentResult outcome, bool ordinary)
    {
        if (outcome.IsThin)
            return outcome.Thin(ordinary);
        var (most, alarms) = (Kind.MostFalseAlarms(candidate.Options.Level), Kind.AlarmWords.False);
        var rate = Rate(outcome);
        var text = Invariant($"with no transient it {alarms} in {rate:F3} of the trials; expected at most {most:G3}.");
        return outcome.Judged(fails: Bands.IsAbove(rate, outcome.Answered, most), text);
    }

    private CaseOutcome JudgePower(double height, ExperimentResult outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin();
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

    private NamedScenario Step(double height) =>
        NamedScenario.Parse(Invariant($"normal:offset={height},until={Transient}"));

    private Method Alarm(int deleted) => Kind.AsTest(candidate.Method, deleted);

    private sealed class WildStart(Scenario inner, double first) : Scenario
    {
        public override Truth Truth => inner.Truth;

        public override void Generate(Randomness random, Run run)
        {
            inner.Generate(random, run);
            run.Values[0] = first;
        }
    }
}

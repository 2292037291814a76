using SimOracle.Estimators;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Studies;
using SimOracle.Reference;
using SimOracle.Scenarios;
using SimOracle.Scenarios.Sampling;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>Whether a warm-up rule or a test for initial bias is quiet on stationary data, and never misses a plain transient.</summary>
internal sealed class StartChecks(Subject subject, Experiments experiments)
{
    private const int Length = 1000, Transient = Length / 5;

    /// <summary>A sound test's size may be twice its level on short, correlated runs.</summary>
    private const double MostSizeFactor = 2;

    /// <summary>The share of stationary runs in which a sound rule may delete over a third, or find no steady state.</summary>
    private const double MostFalseDeletions = 0.2;

    private const double LeastPower = 0.9, MostFall = 0.1;

    /// <summary>Deleting up to half costs 1.6 times the ideal MSE; leaving in a hundredth of the transient costs far more.</summary>
    private const double MostMseRatio = 3;

    private static readonly double[] Heights = [1, 2, 5, 20, 100];

    private List<Outcome>? stationary;
    private Dictionary<double, Outcome>? steps;

    private List<Outcome> Stationary => stationary ??=
    [
        experiments.Run("independent", NamedScenario.Parse("normal"), Alarm(2 * Length / 3), 2 * Length, 600),
        experiments.Run("correlated", NamedScenario.Parse("ar1:phi=0.5"), Alarm(2 * Length / 3), 2 * Length, 600),
    ];

    private Dictionary<double, Outcome> Steps => steps ??= Heights.Concat(Heights.Select(height => -height)).ToDictionary(
        height => height, height => experiments.Run(Invariant($"first fifth shifted by {height} sd"), Step(height), Alarm(Transient / 2), Length, 150));

    private string Alarms => subject.Kind == Returns.PValue ? "rejects" : "deletes most of it, or finds no steady state,";

    public Finding Size(string name) => Finding.Of(name, "It is quiet on stationary data.", [.. Stationary.Select(outcome =>
    {
        var isTest = subject.Kind == Returns.PValue;
        var most = isTest ? MostSizeFactor * (1 - subject.Options.Level) : MostFalseDeletions;
        return outcome.IsThin ? outcome.Thin : new(outcome.Name, Bands.IsAbove(Rate(outcome), outcome.Answered, most) ? Status.Fail : Status.Pass, Invariant(
            $"with no transient it {(isTest ? "rejects" : "deletes over a third, or finds no steady state,")} in {Rate(outcome):F3} of the trials; expected at most {most:G3}."));
    })]);

    public Finding Power(string name) => Finding.Of(name, "It finds a transient in either direction, and no less often as that grows.", [.. Steps.Select(step =>
    {
        var (height, outcome) = step;
        if (outcome.IsThin)
            return outcome.Thin;
        // A lower limit for the best power at any smaller step in the same direction.
        var (lesser, best) = Steps.Where(other => other.Key / height is > 0 and < 1 && !other.Value.IsThin)
            .Select(other => (other.Key, Rate(other.Value))).DefaultIfEmpty().MaxBy(other => other.Item2);
        var least = Math.Max(Math.Abs(height) >= 20 ? LeastPower : 0, best - MostFall - 4.3 * Math.Sqrt(best * (1 - best) / outcome.Answered));
        return new(outcome.Name, Bands.IsBelow(Rate(outcome), outcome.Answered, least) ? Status.Fail : Status.Pass,
            Invariant($"it {Alarms} in {Rate(outcome):F2} of the trials; expected at least {least:F2}")
            + (best > Rate(outcome) ? Invariant($", since a shift of {lesser} sd gets {best:F2}.") : "."));
    })]);

    public Finding Outlier(string name)
    {
        var (plain, step) = (Steps[20], Step(20));
        if (plain.IsThin || Rate(plain) < LeastPower)
            return Finding.Skipped(name, "It misses the transient even without an outlier.");
        var wild = new NamedScenario($"{step.Name}, with a first value of 10000", new WildStart(step.Scenario));
        var outcome = experiments.Run("a wild first value", wild, Alarm(Transient / 2), Length, 150);
        return Finding.Of(name, "A wild first value does not hide the transient.",
        [
            outcome.IsThin ? outcome.Failures(ordinary: false) : new(
                outcome.Name, Bands.IsBelow(Rate(outcome), outcome.Answered, LeastPower - MostFall) ? Status.Fail : Status.Pass,
                Invariant($"it {Alarms} in {Rate(outcome):F2} of the trials, against {Rate(plain):F2} without the outlier.")),
        ]);
    }

    public Finding Mse(string name) => Finding.Of(name, "What is left after deletion has nearly the least possible MSE.", [.. new double[] { 0, 5, -5, 20 }.Select(height =>
    {
        var scenario = height == 0 ? NamedScenario.Parse("normal") : Step(height);
        var outcome = experiments.Run("after deletion", scenario, subject.Candidate.Method, Length, 300);
        var ideal = 1.0 / (height == 0 ? Length : Length - Transient);
        return outcome.IsThin ? new(outcome.Name, Status.Warn, "it hardly ever finds the steady state that four fifths of the run are in.") : new Part(
            outcome.Name, Bands.Limits(outcome["mse"], outcome.Answered).Low > MostMseRatio * ideal ? Status.Fail : Status.Pass,
            Invariant($"the MSE is {outcome["mse"].Value / ideal:G3} times that of deleting just the transient; expected at most {MostMseRatio}."));
    })]);

    public Finding Failures(string name) => Finding.Of(name, "Every trial gave an answer.",
        [.. Stationary.Select((outcome, i) => outcome.Failures(ordinary: i == 0)), .. Steps.Values.Select(outcome => outcome.Failures(ordinary: false))]);

    private static double Rate(Outcome outcome) => outcome["rejection"].Value!.Value;

    private static NamedScenario Step(double height) => NamedScenario.Parse(Invariant($"normal:offset={height},until={Transient}"));

    /// <summary>The candidate as a test. A rule rejects when it deletes more than so many values, or finds no steady state.</summary>
    private Method Alarm(int deleted) => subject.Candidate.Method is not WarmUpMethod rule ? subject.Candidate.Method : new TestMethod(sample =>
    {
        try
        {
            return rule.Truncation(sample) > deleted ? 0 : 1;
        }
        catch (CannotEstimateException)
        {
            return 0;
        }
    });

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

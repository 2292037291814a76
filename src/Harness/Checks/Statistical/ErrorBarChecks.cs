using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Studies;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>Whether error bars are the right size on average, and cover as often as they claim.</summary>
internal sealed class ErrorBarChecks(Subject subject, Experiments experiments)
{
    private const int Length = 10_000;

    /// <summary>The least and greatest mean variance estimate, over the truth, that a sound method gives on
    /// independent data.</summary>
    private const double Narrowest = 0.9, Widest = 1.25;

    /// <summary>With batches of √n, the most biased standard method (Cramér–von Mises) is off by 5γ/√n.</summary>
    private const double MostBias = 5;

    /// <summary>The fewest degrees of freedom that a candidate's own scatter may claim for it.</summary>
    private const double LeastDf = 3;

    private static readonly (string Meaning, string Spec, Demand Demand, int Trials)[] Scenarios =
    [
        ("independent", "normal", Demand.Ordinary, 1500),
        ("skewed", "exponential", Demand.Ordinary, 400),
        ("correlated", "ar1:phi=0.5", Demand.Hard, 500),
        ("strongly correlated", "ar1:phi=0.9", Demand.Hard, 400),
        ("lag 1 misleads", "arma:ar=0.8,ma=-0.6", Demand.Hard, 400),
        ("negatively correlated", "ar1:phi=-0.5", Demand.CautionKnown, 400),
        ("oscillating", "arma:ar=1/-0.7", Demand.CautionKnown, 400),
        ("queueing", "mm1:rho=0.5,start=stationary", Demand.Hard, 400),
        ("sticky", "markov:matrix=0.9/0.1/0.1/0.9", Demand.Hard, 400),
    ];

    private List<Trial>? trials;

    private enum Demand
    {
        /// <summary>A refusal fails.</summary>
        Ordinary,

        /// <summary>A refusal warns.</summary>
        Hard,

        /// <summary>A refusal warns, and so does an answer that is too wide.</summary>
        CautionKnown,
    }

    private List<Trial> Trials => trials ??= subject.Kind == Returns.Covariance
        ? [.. Projections.Of(subject).Select(projection => Run(
            projection.Meaning, projection.Scenario, projection.Method, projection.Tavc, projection.Tavc, projection.Gamma, Demand.Hard, 400))]
        : [.. Scenarios.Select(entry => NamedScenario.Parse(entry.Spec) is var scenario && scenario.Scenario.Truth is var truth
            ? Run(entry.Meaning, scenario, WithTavc(), Length * truth.VarianceOfAverage(Length)!.Value, truth.Tavc!.Value, truth.Gamma!.Value, entry.Demand, entry.Trials)
            : throw new InvalidOperationException())];

    public Finding Bias(string name) => Finding.Of(name, "The mean variance estimate is within tolerance on every scenario.", [.. Trials.Select(trial =>
    {
        if (trial.Outcome.IsThin)
            return trial.Outcome.Thin;
        var estimate = trial.Outcome["tavc_mean"];
        var (low, high) = Bands.Limits(estimate, trial.Outcome.Answered);
        var most = trial.Most * Math.Pow(trial.Critical / CriticalValue.Normal(subject.Options.Level), 2);
        return trial.Part(high < trial.Least * trial.Truth, low > most * trial.Truth, Invariant(
            $"the variance estimate averages {estimate.Value / trial.Truth:G3} ± {estimate.Error / trial.Truth:G2} times the truth, {trial.Truth:G4}; expected {trial.Least:F2} to {most:F2}"));
    })]);

    public Finding Coverage(string name) => Finding.Of(name, "Coverage is within its band on every scenario.", [.. Trials.Select(trial =>
    {
        if (trial.Outcome.IsThin)
            return trial.Outcome.Thin;
        double At(double ratio, double df) => 1 - CriticalValue.Tails(trial.Critical * Math.Sqrt(ratio), df);
        var (least, most) = (At(trial.Least, trial.Df), At(trial.Most, double.PositiveInfinity));
        var (coverage, count) = (trial.Outcome["coverage"], trial.Outcome.Answered);
        return trial.Part(Bands.IsBelow(coverage.Value!.Value, count, least), Bands.IsAbove(coverage.Value.Value, count, most), Invariant(
            $"intervals at level {subject.Options.Level} cover {coverage.Value:F3} ± {coverage.Error:F3} in {count} trials; expected {least:F3} to {most:F3}"));
    })]);

    public Finding Failures(string name) => Finding.Of(
        name, "Every trial gave an answer.", [.. Trials.Select(trial => trial.Outcome.Failures(trial.Demand == Demand.Ordinary))]);

    /// <summary>A method with a fixed batch size or a fixed last lag stays as wrong however long the run. Sound ones,
    /// even with batches of ∛n, come at least half as near again in sixteen times the length.</summary>
    public Finding Consistency(string name)
    {
        const int shorter = 4096, longer = 16 * shorter;
        const double near = 0.75, leastGain = 1.3;
        var scenario = NamedScenario.Parse("ar1:phi=0.99");
        var truth = scenario.Scenario.Truth.Tavc!.Value;
        var (early, late) = (
            experiments.Run("long correlation", scenario, WithTavc(), shorter, 200), experiments.Run("long correlation", scenario, WithTavc(), longer, 60));
        if (late.IsThin)
            return Finding.Of(name, "", [late.Failures(ordinary: false)]);

        var (low, high) = Bands.Limits(late["tavc_mean"], late.Answered);
        var (earlyLow, earlyHigh) = early.IsThin ? (0, double.PositiveInfinity) : Bands.Limits(early["tavc_mean"], early.Answered);
        var wrong = (high < near * truth && high < leastGain * earlyLow) || (low > 4 * truth && low > earlyHigh / leastGain);
        var text = Invariant($"the variance estimate averages {early["tavc_mean"].Value / truth:F2} of the truth at length {shorter} and {late["tavc_mean"].Value / truth:F2} at {longer}");
        return Finding.Of(name, $"The error shrinks as the run grows: {text}.",
        [
            new(late.Name, wrong ? Status.Fail : Status.Pass, $"{text}; expected it to approach 1. Let the batch size or the last lag grow with the run."),
            .. ((Outcome[])[early, late]).Where(outcome => outcome.Grave is not null).Select(outcome => outcome.Failures(ordinary: false)),
        ]);
    }

    private Trial Run(string meaning, NamedScenario scenario, Method method, double truth, double tavc, double gamma, Demand demand, int count)
    {
        var outcome = experiments.Run(meaning, scenario, method, Length, count);
        var slack = MostBias * Math.Abs(gamma) / tavc / Math.Sqrt(Length);
        var df = outcome["tavc_variance"].Value is > 0 and var variance
            ? Math.Max(LeastDf, 2 * Math.Pow(outcome["tavc_mean"].Value!.Value, 2) / variance)
            : double.PositiveInfinity;
        var critical = CriticalValue.Student(subject.Options.Level, subject.UsesLevel ? df : double.PositiveInfinity);
        return new(outcome, demand, truth, Math.Max(0, Narrowest - slack), Widest + slack, df, critical);
    }

    /// <summary>The candidate, with an interval read as the variance that would give it with the normal quantile.</summary>
    private IntervalMethod WithTavc()
    {
        var method = (IntervalMethod)subject.Candidate.Method;
        return !subject.UsesLevel ? method : method with
        {
            Answer = (sample, level) => method.Answer(sample, level) is var answer
                ? answer with { Tavc = sample.Series.Length * Math.Pow(answer.Interval.HalfWidth / CriticalValue.Normal(level), 2) }
                : default,
        };
    }

    /// <summary>One scenario's outcome and its tolerance.</summary>
    /// <param name="Outcome">What was measured.</param>
    /// <param name="Demand">What is excusable there.</param>
    /// <param name="Truth">n·Var(mean of n).</param>
    /// <param name="Least">The least tolerable mean estimate, over the truth.</param>
    /// <param name="Most">The greatest.</param>
    /// <param name="Df">The degrees of freedom that the estimates' scatter implies.</param>
    /// <param name="Critical">The quantile that multiplies a standard error: t where the candidate chooses it, else z.</param>
    private sealed record Trial(Outcome Outcome, Demand Demand, double Truth, double Least, double Most, double Df, double Critical)
    {
        public Part Part(bool narrow, bool wide, string text) =>
            narrow ? new(Outcome.Name, Status.Fail, $"too narrow: {text}.")
            : wide ? new(Outcome.Name, Demand == Demand.CautionKnown ? Status.Warn : Status.Fail, $"too wide: {text}.")
            : new(Outcome.Name, Status.Pass);
    }
}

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
        ? [.. Projections.Of(subject).Select(Run)]
        : [.. Scenarios.Select(entry => Run(entry.Meaning, entry.Spec, entry.Demand, entry.Trials))];

    public Finding Bias(string name) => Finding.Of(
        name, "The mean variance estimate is within tolerance on every scenario.", [.. Trials.Select(JudgeBias)]);

    public Finding Coverage(string name) =>
        Finding.Of(name, "Coverage is within its band on every scenario.", [.. Trials.Select(JudgeCoverage)]);

    public Finding Failures(string name) => Finding.Of(
        name, "Every trial gave an answer.",
        [.. Trials.Select(trial => trial.Outcome.Failures(trial.Demand == Demand.Ordinary))]);

    /// <summary>A method with a fixed batch size or a fixed last lag stays as wrong however long the run. Sound ones,
    /// even with batches of ∛n, come at least half as near again in sixteen times the length.</summary>
    public Finding Consistency(string name)
    {
        const int shorter = 4096, longer = 16 * shorter;
        const double near = 0.75, leastGain = 1.3;
        var scenario = NamedScenario.Parse("ar1:phi=0.99");
        var truth = scenario.Scenario.Truth.Tavc!.Value;
        var early = experiments.Run("long correlation", scenario, WithTavc(), shorter, 200);
        var late = experiments.Run("long correlation", scenario, WithTavc(), longer, 60);
        if (late.IsThin)
            return Finding.Of(name, "", [late.Failures(ordinary: false)]);

        var (low, high) = Bands.Limits(late["tavc_mean"], late.Answered);
        var (earlyLow, earlyHigh) =
            early.IsThin ? (0, double.PositiveInfinity) : Bands.Limits(early["tavc_mean"], early.Answered);
        var staysLow = high < near * truth && high < leastGain * earlyLow;
        var staysHigh = low > 4 * truth && low > earlyHigh / leastGain;
        var text = Invariant($"the variance estimate averages {early["tavc_mean"].Value / truth:F2} of the truth ")
            + Invariant($"at length {shorter} and {late["tavc_mean"].Value / truth:F2} at {longer}");
        Outcome[] both = [early, late];
        return Finding.Of(name, $"The error shrinks as the run grows: {text}.",
        [
            new(late.Name, staysLow || staysHigh ? Status.Fail : Status.Pass,
                $"{text}; expected it to approach 1. Let the batch size or the last lag grow with the run."),
            .. both.Where(outcome => outcome.Grave is not null).Select(outcome => outcome.Failures(ordinary: false)),
        ]);
    }

    private Part JudgeBias(Trial trial)
    {
        if (trial.Outcome.IsThin)
            return trial.Outcome.Thin;
        var (estimate, truth) = (trial.Outcome["tavc_mean"], trial.Truth);
        var (low, high) = Bands.Limits(estimate, trial.Outcome.Answered);
        var most = trial.Most * Math.Pow(trial.Critical / CriticalValue.Normal(subject.Options.Level), 2);
        var (ratio, error) = (estimate.Value / truth, estimate.Error / truth);
        var text = Invariant($"the variance estimate averages {ratio:G3} ± {error:G2} ")
            + Invariant($"times the truth, {truth:G4}; expected {trial.Least:F2} to {most:F2}");
        return trial.Part(high < trial.Least * truth, low > most * truth, text);
    }

    private Part JudgeCoverage(Trial trial)
    {
        if (trial.Outcome.IsThin)
            return trial.Outcome.Thin;
        double At(double ratio, double df) => 1 - CriticalValue.Tails(trial.Critical * Math.Sqrt(ratio), df);
        var (least, most) = (At(trial.Least, trial.Df), At(trial.Most, double.PositiveInfinity));
        var (coverage, count) = (trial.Outcome["coverage"], trial.Outcome.Answered);
        var share = coverage.Value!.Value;
        var text = Invariant($"intervals at level {subject.Options.Level} cover {share:F3} ± {coverage.Error:F3} ")
            + Invariant($"in {count} trials; expected {least:F3} to {most:F3}");
        return trial.Part(Bands.IsBelow(share, count, least), Bands.IsAbove(share, count, most), text);
    }

    private Trial Run(Projection projection)
    {
        var outcome = experiments.Run(projection.Meaning, projection.Scenario, projection.Method, Length, 400);
        return WithTolerance(outcome, Demand.Hard, projection.Tavc, projection.Tavc, projection.Gamma);
    }

    private Trial Run(string meaning, string spec, Demand demand, int count)
    {
        var scenario = NamedScenario.Parse(spec);
        var truth = scenario.Scenario.Truth;
        var outcome = experiments.Run(meaning, scenario, WithTavc(), Length, count);
        return WithTolerance(
            outcome, demand, Length * truth.VarianceOfAverage(Length)!.Value, truth.Tavc!.Value, truth.Gamma!.Value);
    }

    private Trial WithTolerance(Outcome outcome, Demand demand, double truth, double tavc, double gamma)
    {
        var slack = MostBias * Math.Abs(gamma) / tavc / Math.Sqrt(Length);
        var df = outcome["tavc_variance"].Value is > 0 and var variance
            ? Math.Max(LeastDf, 2 * Math.Pow(outcome["tavc_mean"].Value!.Value, 2) / variance)
            : double.PositiveInfinity;
        var critical = CriticalValue.Student(subject.Options.Level, subject.UsesLevel ? df : double.PositiveInfinity);
        return new(outcome, demand, truth, Math.Max(0, Narrowest - slack), Widest + slack, df, critical);
    }

    /// <summary>
    /// The candidate, with an interval read as the variance that would give it with the normal quantile.
    /// </summary>
    private IntervalMethod WithTavc()
    {
        var method = (IntervalMethod)subject.Candidate.Method;
        return !subject.UsesLevel ? method : method with
        {
            Answer = (sample, level) =>
            {
                var answer = method.Answer(sample, level);
                var error = answer.Interval.HalfWidth / CriticalValue.Normal(level);
                return answer with { Tavc = sample.Series.Length * Math.Pow(error, 2) };
            },
        };
    }

    /// <summary>One scenario's outcome and its tolerance.</summary>
    /// <param name="Outcome">What was measured.</param>
    /// <param name="Demand">What is excusable there.</param>
    /// <param name="Truth">n·Var(mean of n).</param>
    /// <param name="Least">The least tolerable mean estimate, over the truth.</param>
    /// <param name="Most">The greatest.</param>
    /// <param name="Df">The degrees of freedom that the estimates' scatter implies.</param>
    /// <param name="Critical">The quantile that multiplies a standard error: t where the candidate chooses it,
    /// else z.</param>
    private sealed record Trial(
        Outcome Outcome, Demand Demand, double Truth, double Least, double Most, double Df, double Critical)
    {
        public Part Part(bool narrow, bool wide, string text) =>
            narrow ? new(Outcome.Name, Status.Fail, $"too narrow: {text}.")
            : wide ? new(Outcome.Name, Demand == Demand.CautionKnown ? Status.Warn : Status.Fail, $"too wide: {text}.")
            : new(Outcome.Name, Status.Pass);
    }
}

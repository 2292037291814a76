using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Checks.Statistical;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Studies;
using SimOracle.Harness.Targets;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Mixing;

/// <summary>Whether R-hat is near 1 on chains that have mixed.</summary>
internal sealed class MixingChecks(CheckedCandidate candidate, Experiments experiments)
{
    /// <summary>Splitting one chain gives the noisiest R-hat: R² − 1 is (τχ²₁ − 1)/(n/2). With τ = 3 it exceeds
    /// 2·40/n with a chance of 2 in 10,000, and its mean is never below 1 − 2/n.</summary>
    private const double MostExcess = 40, MostShortfall = 20, MostAlarms = 0.05;

    private static readonly TestProcess[] Processes =
    [
        new("independent", "normal", Demand.Ordinary),
        new("skewed", "exponential", Demand.Ordinary),
        new("correlated", "ar1:phi=0.5"),
        new("two-valued", "bernoulli:p=0.3"),
    ];

    private List<ExperimentResult>? results;

    private int Length => 2 * candidate.Checking.Rows;

    private double Limit => 1 + MostExcess / Length;

    private List<ExperimentResult> Results => results ??= [.. Processes.Select(process => experiments.Run(
        process.Meaning, NamedScenario.Parse(process.Spec), (RHatMethod)candidate.Method with { Limit = Limit }, Length,
        process.Trials))];

    public Finding Mixed(string name) =>
        Finding.Of(name, "It is near 1 on chains that have mixed.", [.. Results.Zip(Processes, Judge)]);

    public Finding Failures(string name) => Finding.Of(name, "Every trial gave an answer.",
        [.. Results.Zip(Processes, (result, process) => result.Failures(process.Demand == Demand.Ordinary))]);

    private CaseOutcome Judge(ExperimentResult result, TestProcess process)
    {
        if (result.IsThin)
            return result.Thin(process.Demand == Demand.Ordinary);
        var (alarms, value) = (result[MeasureKind.Rejection].Value!.Value, result.Row[MeasureKind.RHat]);
        var isLow = value is not null && Bands.Limits(value, result.Answered).High < 1 - MostShortfall / Length;
        return result.Judged(
            fails: isLow || Bands.IsAbove(alarms, result.Answered, MostAlarms),
            Invariant($"the chains have mixed, but R-hat averages {value?.Value:F4}, and is above {Limit:G4} ")
                + Invariant($"in {alarms:0%} of the trials."));
    }
}

using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Checks.Identity;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;
using SimOracle.Harness.Targets;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>Whether an effective size for the sd, a quantile, the bulk or the tails is right on average.</summary>
internal sealed class EffectiveSizeChecks(CheckedCandidate candidate, Experiments experiments, Recognition recognition)
{
    private List<(TestProcess Process, ExperimentResult Result)>? results;

    private List<(TestProcess Process, ExperimentResult Result)> Results => results ??= Run();

    public Finding Bias(string name) => Finding.Of(
        name, "The effective size is right, within tolerance, on every test process.",
        [.. Results.Select(run => Judge(run.Process, run.Result))]);

    public Finding Failures(string name) => Finding.Of(name, "Every trial gave an answer.",
        [.. Results.Select(run => run.Result.Failures(run.Process.Demand == Demand.Ordinary))]);

    private List<(TestProcess, ExperimentResult)> Run()
    {
        var processes = candidate.Target.ProcessesWithExactError!.ToList();
        var length = experiments.LengthFor(processes);
        return processes.ConvertAll(process => (process, experiments.Run(
            process.Meaning, NamedScenario.Parse(process.Spec), candidate.Method, length, process.Trials)));
    }

    private CaseOutcome Judge(TestProcess process, ExperimentResult result)
    {
        if (result.IsThin)
            return result.Thin(process.Demand == Demand.Ordinary);
        if (result.Row[MeasureKind.IactRatio] is not { } ratio)
            return result.Judged(fails: true, "the effective size is always 0 or infinite.");
        var series = candidate.Target.Series(candidate.ScenarioOf(process.Spec).Truth)!;
        var band = SizeBand.For((series.Gamma ?? 0) / series.Tavc, result.Row.Length);
        var (low, high) = Bands.Limits(ratio, result.Answered);
        var text = Invariant($"the autocorrelation time for the {candidate.Target.Name} averages {ratio.Value:G3} ± ")
            + Invariant(
                $"{ratio.Error:G2} times the truth, {series.Iact:G4}; expected {band.Least:F2} to {band.Most:F2}.");
        if (high < band.Least)
            return result.Judged(fails: true, $"the effective size is too large: {text}");
        if (low <= band.Most)
            return new(result.Name, Status.Pass);
        if (process.Demand != Demand.CautionKnown || series.Iact > 1)
            return result.Judged(fails: true, $"the effective size is too small: {text}");
        return new(
            result.Name, recognition.ExcusesCaution($"on {result.Name}, {text}") ? Status.Pass : Status.Warn, text);
    }
}

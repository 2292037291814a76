using SimOracle.Estimators.Selection;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Studies;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Statistical;

/// <summary>Whether a selection finds the best as often as it promises, where that is hardest: all the other systems
/// tie, as close behind as the promise allows.</summary>
internal sealed class SelectionChecks(CheckedCandidate candidate, Experiments experiments)
{
    private const int Trials = 2500;

    /// <summary>The lead for a subset, which promises P* however small that is.</summary>
    private const double SlightestLead = 1e-9;

    private static readonly int[] SystemCounts = [2, 5];

    private List<ExperimentResult>? outcomes;

    private SelectionMethod Method => (SelectionMethod)candidate.Method;

    private double Level => candidate.Options.Level;

    /// <summary>A P* of 1/k or less needs no data.</summary>
    private List<ExperimentResult> Outcomes => outcomes ??= [.. SystemCounts.Where(k => Level * k > 1).Select(Run)];

    public Finding Selection(string name) => Outcomes.Count == 0
        ? Finding.Skipped(name, "A guess would meet so low a level.")
        : Finding.Of(name, "It finds the best as often as its level promises.", [.. Outcomes.Select(Judge)]);

    public Finding Failures(string name) => Finding.Of(
        name, "Every trial gave an answer.", [.. Outcomes.Select(outcome => outcome.Failures(ordinary: true))]);

    /// <summary>With no promise, the lead is that at which the largest mean of all the data is the best with
    /// probability P* exactly (Bechhofer).</summary>
    private ExperimentResult Run(int systems)
    {
        var (rows, runs) = (Method.LeastLength, ((SystemsShape)Method.Given).RunCount);
        var lead = Math.Max(
            SlightestLead, Method.Delta ?? SelectionConstants.Bechhofer(systems, Level) / Math.Sqrt(runs ?? rows));
        var spec = Invariant($"systems:k={systems},delta={(Method.SmallestIsBest ? -lead : lead):G6},sd={Method.Sd}");

        // Where the rows are the averages of runs, each run is one value.
        var length = runs is null ? rows : 1;
        return experiments.Run($"{systems} systems", NamedScenario.Parse(spec), Method, length, Trials);
    }

    private CaseOutcome Judge(ExperimentResult outcome)
    {
        if (outcome.IsThin)
            return outcome.Thin();
        bool IsLow(Measure share) => share.Value is { } value && Bands.IsBelow(value, outcome.Answered, Level);
        string Shown(Measure share) =>
            Invariant($"{share.Value:F3} ± {share.Error:F3} of the trials; expected at least {Level}");
        var (correct, joint) = (outcome[MeasureKind.CorrectSelection], outcome[MeasureKind.Coverage]);
        if (IsLow(joint))
            return outcome.Judged(fails: true, $"its intervals hold together in {Shown(joint)}.");
        var hint = Method.Delta is null
            ? $", as the largest mean of all its rows would. If it aims at a larger lead, give --delta"
            : "";
        return outcome.Judged(fails: IsLow(correct), $"it finds the best in {Shown(correct)}{hint}.");
    }
}

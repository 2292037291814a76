using SimOracle.Formats.Documents;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>One measure of several estimators, case by case: what the plots that compare them draw.</summary>
/// <param name="Measure">What is compared.</param>
/// <param name="Estimators">Their names, in the order of the study or of its ranking.</param>
/// <param name="Cases">The rows of each scenario, level and length, nested in that order.</param>
/// <param name="CountsRefusals">Whether a trial with no answer counts as a miss, as in a ranking.</param>
internal sealed record Comparison(
    MeasureKind Measure, IReadOnlyList<string> Estimators, IReadOnlyList<IReadOnlyList<StudyRow>> Cases,
    bool CountsRefusals)
{
    private readonly bool hasSeveralLevels = Cases.Select(rows => rows[0]).Varies(row => row.Level);

    public bool IsOfCoverage => Measure == MeasureKind.Coverage;

    public string Title => CountsRefusals ? "coverage, with refusals as misses" : Measure.Title;

    /// <summary>Null if there is nothing to compare.</summary>
    public static Comparison? Of(
        IReadOnlyList<StudyRow> rows, IReadOnlyList<MeasureKind> measures, List<Standing>? ranking)
    {
        var names = (ranking?.Select(standing => standing.Named) ?? rows).Select(row => row.EstimatorName()).Distinct()
            .ToList();
        if (names.Count < 2 || StudyFindings.Lead(rows, measures) is not { } lead)
            return null;
        var cases = rows.GroupBy(row => (row.Scenario, row.ScenarioLabel, row.Level))
            .SelectMany(own => own.GroupBy(row => row.Length).OrderBy(one => one.Key));
        return new(
            lead, names, [.. cases.Select(one => one.ToList())], ranking is not null && lead == MeasureKind.Coverage);
    }

    /// <summary>The name of a case's scenario, with its level if the study has several.</summary>
    public string GroupOf(IReadOnlyList<StudyRow> rows) => rows[0].ScenarioName()
        + (hasSeveralLevels ? $", level {Digits.Given(rows[0].Level)}" : "");

    /// <summary>One estimator's value in a case, and its Monte Carlo error; NaN if it has none.</summary>
    public (double Value, double Error) ValueOf(IReadOnlyList<StudyRow> rows, string estimator)
    {
        var row = rows.FirstOrDefault(row => row.EstimatorName() == estimator);
        if (row?[Measure] is not { Value: { } value } measure)
            return (double.NaN, double.NaN);
        var claim = new CoverageClaim(row, Tolerance: 0);
        return CountsRefusals ? (claim.Covered, claim.Error) : (value, measure.Error ?? double.NaN);
    }
}

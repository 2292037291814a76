using SimOracle.Formats.Documents;
using SimOracle.Formats.Plots;
using SimOracle.Formats.Views.Studies;
using SimOracle.Harness.Checks;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views;

/// <summary>The measurements behind a check's statistical findings, as a table and as plots.</summary>
internal static class CheckPlots
{
    public static IReadOnlyList<string> Names { get; } = ["coverage", "bias"];

    public static IEnumerable<Block> Of(CheckResult result)
    {
        var rows = result.Rows.Where(row => row[MeasureKind.Coverage]!.Value is not null).ToList();
        if (rows.Count == 0)
            yield break;
        // Several rows of one scenario are for combinations of its outputs, whose TAVC is not the row's own.
        var hasRatio = rows.DistinctBy(row => (row.Scenario, row.Length)).Count() == rows.Count
            && rows.TrueForAll(row => Ratio(row).Value is not null);
        yield return new Heading("Measurements");
        yield return TableOf(rows, hasRatio);
        yield return Figure("coverage", "Coverage", "nominal level", result.Level, rows, Coverage);
        if (hasRatio)
            yield return Figure("bias", "Mean variance estimate over the TAVC", "unbiased", 1, rows, Ratio);
    }

    private static Table TableOf(List<StudyRow> rows, bool hasRatio)
    {
        Column[] ratioColumn = hasRatio ? [Column.Numeric("variance/TAVC")] : [];
        Cell[] Cells(StudyRow row)
        {
            Cell[] ratio = hasRatio ? [Shown(Ratio(row))] : [];

            // A procedure that chooses its own length is shown with the mean of what it drew.
            var values = (long)(row[MeasureKind.LengthUsed]?.Value ?? row.Length);
            var length = Cell.Number(values, Digits.Count(values));
            return
                [row.ScenarioLabel ?? "", row.Scenario, length, Shown(Coverage(row)), .. ratio];
        }

        return new(
            [
                new("scenario"), new("spec"), Column.Numeric("length"),
                Column.Numeric("coverage"), .. ratioColumn,
            ],
            [.. rows.Select(Cells)]);
    }

    private static Measure Coverage(StudyRow row) => row[MeasureKind.Coverage]!;

    private static Measure Ratio(StudyRow row) =>
        new(row[MeasureKind.TavcMean]?.Value / row.TrueTavc, row[MeasureKind.TavcMean]?.Error / row.TrueTavc, null);

    private static Cell Shown(Measure measure) =>
        Cell.Number(measure.Value, Digits.WithError(measure.Value ?? 0, measure.Error));

    private static Figure Figure(
        string name, string title, string ideal, double level, List<StudyRow> rows, Func<StudyRow, Measure> of) =>
        Chart.Figure(name, $"{title} on each scenario of the table, ± two Monte Carlo errors.", () => new(
            title, new(name == "bias" ? "ratio" : name),
            Scale.Naming("", [.. rows.Select(row => NameAmong(rows, row))]),
            [
                Trace.Upright(ideal, level, -0.5, rows.Count - 0.5),
                new("measured", Stroke.LevelMarkers, 0, [.. rows.Select(of).Select(PointOf)]),
            ]));

    private static string NameAmong(List<StudyRow> rows, StudyRow row) =>
        row.ScenarioName()
        + (rows.Exists(other => other.ScenarioName() == row.ScenarioName() && other.Length != row.Length)
            ? $", n = {Digits.Count(row.Length)}"
            : "");

    private static Point PointOf(Measure measure, int index)
    {
        var (value, reach) = (measure.Value ?? double.NaN, 2 * measure.Error ?? 0);
        return new(value, index, value - reach, value + reach);
    }
}

using SimOracle.Formats.Documents;
using SimOracle.Formats.Plots;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>Coverage against length, for each scenario and level.</summary>
internal static class CoveragePlots
{
    public static IEnumerable<Figure> Of(IEnumerable<StudyRow> rows) => Panels.Of(
        "coverage",
        "Coverage against length, with bars of two standard errors. A valid method stays in the shaded band.",
        rows.Where(row => row.Value(MeasureKind.Coverage) is not null).GroupBy(row => (row.Scenario, row.Level))
            .Where(panel => panel.Varies(row => row.Length))
            .Select(panel => panel.GroupBy(row => (row.Estimator, row.Label))),
        series => Draw([.. series.Select(own => own.OrderBy(row => row.Length).ToList())]));

    private static Chart Draw(List<List<StudyRow>> series)
    {
        var rows = series.SelectMany(own => own).ToList();
        var (level, band) = (rows[0].Level, rows.Min(TableEntry.Band));
        double[] ends = [rows.Min(row => row.Length), rows.Max(row => row.Length)];
        return new($"Coverage on {rows[0].ScenarioName()}", Scale.Spanning("length", ends), new("coverage"),
        [
            new(null, Stroke.Band, Trace.Reference,
                [.. ends.Select(x => new Point(x, level, level - band, Math.Min(1, level + band)))]),
            .. series.Select((own, style) => new Trace(own[0].EstimatorName(), Stroke.Joined, style,
                [.. own.Select(row => Panels.WithBar(row.Length, row[MeasureKind.Coverage]!))])),
            Trace.Level($"nominal {Digits.Given(level)}", level, ends[0], ends[1]),
        ]);
    }
}

using System.Globalization;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Plots;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>The bias and the variance of the TAVC estimate against the batch size.</summary>
internal static class BatchSizePlots
{
    private const string Reading =
        "Markers are simulated, with bars of two standard errors; any lines join exact values.";

    public static IEnumerable<Figure> Of(IReadOnlyList<StudyRow> rows) =>
    [
        .. Panels.Of("batch-bias", $"Short batches miss the correlation between them. {Reading}",
            Series(rows.Where(row => row.TrueTavc is not null), MeasureKind.TavcMean),
            series => Draw("Bias", series, MeasureKind.TavcMean, -series[0][0].TrueTavc!.Value)),
        .. Panels.Of("batch-variance", $"Long batches are few, so the estimate varies more. {Reading}",
            Series(rows, MeasureKind.TavcVariance), series => Draw("Variance", series, MeasureKind.TavcVariance, 0)),
    ];

    private static IEnumerable<IEnumerable<List<StudyRow>>> Series(
        IEnumerable<StudyRow> rows, MeasureKind measure) => rows
        .Where(row => row.Value(measure) is not null && Size(row) > 0)
        .GroupBy(row => (row.Scenario, row.Length))
        .Select(panel => panel.GroupBy(Family).Where(own => own.Varies(Size))
            .Select(own => own.DistinctBy(Size).OrderBy(Size).ToList()));

    private static string Family(StudyRow row) => RowText.Without(row.Estimator, ["size", "batches"]);

    private static double Size(StudyRow row)
    {
        var spec = RowText.AsSpec(row.Estimator);
        if (double.TryParse(spec["size"], CultureInfo.InvariantCulture, out var size))
            return size;
        return int.TryParse(spec["batches"], CultureInfo.InvariantCulture, out var b) && b > 0 ? row.Length / b : 0;
    }

    private static Chart Draw(string what, List<StudyRow>[] series, MeasureKind measure, double shift) => new(
        $"{what} on {series[0][0].Place()}",
        Scale.Spanning("batch size", series.SelectMany(own => own).Select(Size)),
        new($"{what.ToLowerInvariant()} of the TAVC estimate"),
        [
            .. series.SelectMany(IEnumerable<Trace> (own, style) =>
            [
                new(null, Stroke.Line, style,
                    [.. own.Select(row => new Point(Size(row), row[measure]!.Exact + shift ?? double.NaN))]),
                new(Family(own[0]), Stroke.Markers, style,
                    [.. own.Select(row => Panels.WithBar(Size(row), row[measure]!, shift))]),
            ]),
            Trace.Level(null, 0, series.Min(own => Size(own[0])), series.Max(own => Size(own[^1]))),
        ]);
}

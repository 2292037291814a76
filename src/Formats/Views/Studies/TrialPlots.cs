using SimOracle.Estimators.Numerics;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Plots;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>Plots of the single intervals that a result keeps from its first trials.</summary>
internal static class TrialPlots
{
    private const int FewestTrials = 10;
    private const int MostZipped = 200;
    private const string Error = "estimate less the true value";

    public static IEnumerable<Figure> Of(IEnumerable<StudyRow> all)
    {
        var rows = all.Where(row => row.Level is > 0 and < 1 && Intervals(row).Count() >= FewestTrials).ToList();
        // A page shows the trials of the rows that cover worst and best.
        StudyRow?[] ends = [rows.MinBy(row => row.Value(MeasureKind.Coverage) - row.Level), rows.MinBy(Miss)];
        IEnumerable<Figure> EachRow(string name, string caption, Func<StudyRow, Chart> draw) => rows.Select((row, i) =>
            Chart.Figure(Chart.Numbered(name, i), caption, () => draw(row)) with { OnPage = ends.Contains(row) });
        return
        [
            .. Panels.Of("coverage-function",
                "Schruben's coverage function: the share of the first trials that would cover at each level. A valid "
                + "method follows the diagonal. Other levels are reached by rescaling each interval by t quantiles.",
                rows.GroupBy(row => (row.Scenario, row.Length)).OrderByDescending(panel => panel.Key.Length)
                    .Select(panel => panel.DistinctBy(row => (row.Estimator, row.Label))),
                CoverageFunction),
            .. EachRow("zip", "Intervals ranked by how near they come to missing. For a valid method the misses begin "
                + "at the horizontal line.", Zip),
            .. EachRow("half-width", "Intervals below the V miss. A cloud that leans shows narrow intervals going with "
                + "estimates on one side.", HalfWidths),
        ];
    }

    /// <summary>The least level at which an interval would cover, by the arm that faces the true value.</summary>
    internal static double LeastLevel(KeptTrial trial, double level)
    {
        var df = trial.DegreesOfFreedom >= 0.5 ? trial.DegreesOfFreedom : double.PositiveInfinity;
        var arm = trial.Error > 0 ? trial.Error - trial.Lower : trial.Upper - trial.Error;
        var t = Math.Abs(trial.Error) / arm * CriticalValue.Student(level, df);
        return trial.Error == 0 ? 0 : t is >= 0 and < 1e100 ? 1 - CriticalValue.Tails(t, df) : 1;
    }

    private static double Miss(StudyRow row) => Math.Abs((row.Value(MeasureKind.Coverage) ?? 0) - row.Level);

    private static IEnumerable<KeptTrial> Intervals(StudyRow row) =>
        row.Kept.Where(trial => double.IsFinite(trial.HalfWidth));

    private static Chart CoverageFunction(StudyRow[] rows) => new(
        $"Coverage function on {rows[0].Place()}",
        new("nominal level", 0, 1), new("coverage", 0, 1),
        [
            .. rows.Select((row, style) =>
            {
                var least = Intervals(row).Select(trial => LeastLevel(trial, row.Level)).ToList();
                return new Trace(row.EstimatorName(), Stroke.Line, style, [.. Enumerable.Range(0, 101).Select(percent =>
                    new Point(percent / 100.0, least.Count(level => level <= percent / 100.0) / (double)least.Count))]);
            }),
            new("valid", Stroke.Line, Trace.Reference, [new(0, 0), new(1, 1)]),
        ]);

    private static Chart Zip(StudyRow row)
    {
        var trials = Intervals(row).Take(MostZipped).OrderBy(trial => LeastLevel(trial, row.Level)).ToList();
        var bars = trials.Index().ToLookup(
            ranked => ranked.Item.Covers,
            ranked => new Point(ranked.Item.Error, 100 * (ranked.Index + 0.5) / trials.Count, ranked.Item.Lower,
                ranked.Item.Upper));
        return new(row.Describe(), new("interval less the true value"),
            new($"centile among {trials.Count} trials", 0, 100),
        [
            new("covers", Stroke.LevelBars, 0, [.. bars[true]]),
            new("misses", Stroke.LevelBars, 1, [.. bars[false]]),
            Trace.Upright(null, 0, 0, 100),
            Trace.Level($"nominal {Digits.Given(row.Level)}", 100 * row.Level, trials.Min(t => t.Lower),
                trials.Max(t => t.Upper)),
        ]);
    }

    private static Chart HalfWidths(StudyRow row)
    {
        var points = Intervals(row).ToLookup(trial => trial.Covers, trial => new Point(trial.Error, trial.HalfWidth));
        var (left, right) =
            (Math.Min(0, Intervals(row).Min(t => t.Error)), Math.Max(0, Intervals(row).Max(t => t.Error)));
        return new(row.Describe(), new(Error), new("half-width", Minimum: 0),
        [
            new("covers", Stroke.Cloud, 0, [.. points[true]]),
            new("misses", Stroke.Cloud, 1, [.. points[false]]),
            new(null, Stroke.Line, Trace.Reference, [new(left, -left), new(0, 0), new(right, right)]),
        ]);
    }
}

using SimOracle.Formats.Documents;
using SimOracle.Formats.Plots;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>The plots that compare many estimators: the heat map, the dot plot and the nested-loop plot.</summary>
internal static class ComparisonPlots
{
    private const int DotPlotsOnPage = 4;

    public static IEnumerable<Figure> Of(Comparison comparison)
    {
        var hasCases = comparison.Cases.Count > 1;
        var dots = Panels.Of(
            "dot", "Each estimator, with bars of two standard errors.",
            comparison.Cases.GroupBy(comparison.GroupOf), cases => Dots(comparison, cases));
        var loops = Panels.Of(
            "nested-loop", "A step for each case. The grey staircase below shows the length, within each scenario.",
            [comparison.Estimators], estimators => NestedLoop(comparison, estimators));
        return
        [
            HeatMap.Of(comparison) with { OnPage = hasCases },
            .. loops.Select(
                (figure, i) => figure with { OnPage = i == 0 && comparison.Cases.Count > Trace.Styles, IsWide = true }),
            .. dots.Select((figure, i) => figure with { OnPage = i < DotPlotsOnPage }),
        ];
    }

    /// <summary>An axis with a place for each case, named by its scenario, or by its length if there is one scenario.
    /// </summary>
    public static Scale CaseAxis(Comparison comparison)
    {
        var groups = comparison.Cases.Index().GroupBy(one => comparison.GroupOf(one.Item)).ToList();
        var lengths = comparison.Cases.Select(rows => Digits.Count(rows[0].Length)).Distinct().ToList();
        if (groups is [var only])
            return Scale.Naming($"length, on {only.Key}", lengths);
        var title = lengths.Count == 1
            ? $"at length {lengths[0]}"
            : $"lengths within each: {string.Join("; ", lengths)}";
        return new(title, -0.5, comparison.Cases.Count - 0.5)
        {
            Names = [.. groups.Select(group => (group.Average(one => one.Index), group.Key))],
        };
    }

    /// <summary>A line between the cases of one scenario and the next.</summary>
    public static IEnumerable<Trace> Dividers(Comparison comparison, double from, double to) =>
        Enumerable.Range(1, comparison.Cases.Count - 1)
            .Where(i => comparison.GroupOf(comparison.Cases[i]) != comparison.GroupOf(comparison.Cases[i - 1]))
            .Select(i => Trace.Upright(null, i - 0.5, from, to) with { Stroke = Stroke.Hairline });

    private static Chart Dots(Comparison comparison, IReadOnlyList<StudyRow>[] cases)
    {
        var (names, level) = (comparison.Estimators, cases[0][0].Level);
        Trace Series(IReadOnlyList<StudyRow> rows, int style) => new(
            $"length {Digits.Count(rows[0].Length)}", Stroke.LevelMarkers, style,
            [
                .. names.Select(name => comparison.ValueOf(rows, name)).Select((one, place) => new Point(
                    one.Value, place + 0.7 * ((style + 0.5) / cases.Length - 0.5), one.Value - 2 * one.Error,
                    one.Value + 2 * one.Error)),
            ]);
        Trace[] nominal = comparison.IsOfCoverage
            ? [Trace.Upright($"nominal {Digits.Given(level)}", level, -0.5, names.Count - 0.5)]
            : [];
        return new(comparison.GroupOf(cases[0]), new(comparison.Title), Scale.Naming("", names),
            [.. nominal, .. cases.Select(Series)])
        {
            RowHeight = 14 + 3 * cases.Length,
        };
    }

    private static Chart NestedLoop(Comparison comparison, string[] estimators)
    {
        var cases = comparison.Cases;
        List<Point> Steps(Func<IReadOnlyList<StudyRow>, double> height) =>
            [.. cases.SelectMany((rows, i) => (Point[])[new(i - 0.5, height(rows)), new(i + 0.5, height(rows))])];

        List<Trace> traces = [.. estimators.Select(
            (name, style) => new Trace(name, Stroke.Line, style, Steps(rows => comparison.ValueOf(rows, name).Value)))];
        if (comparison.IsOfCoverage)
            traces.Add(new("nominal", Stroke.Line, Trace.Reference, Steps(rows => rows[0].Level)));
        var heights = traces.SelectMany(trace => trace.Points).Select(point => point.Y).Where(double.IsFinite)
            .DefaultIfEmpty().ToList();
        var (low, high) = (heights.Min(), heights.Max());
        var room = (high > low ? high - low : 1) / 20;
        var lengths = cases.Select(rows => rows[0].Length).Distinct().ToList();
        var bottom = low - (lengths.Count > 1 ? 5 : 1) * room;
        if (lengths.Count > 1)
        {
            traces.Add(new(null, Stroke.Line, Trace.Reference,
                Steps(rows => bottom + room * (1 + 3.0 * lengths.IndexOf(rows[0].Length) / (lengths.Count - 1)))));
        }
        return new(
            "Nested-loop plot", CaseAxis(comparison),
            new(comparison.Title, bottom, high + room) { FirstTick = low - room },
            [.. Dividers(comparison, bottom, high + room), .. traces])
        { IsWide = true };
    }
}

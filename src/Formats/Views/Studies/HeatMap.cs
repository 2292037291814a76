using System.Globalization;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Plots;

namespace SimOracle.Formats.Views.Studies;

/// <summary>A tile for each estimator in each case, shaded by its value.</summary>
internal static class HeatMap
{
    /// <summary>The edges of the shades of coverage, as the share of misses over that which the level allows.</summary>
    private static readonly double[] MissRatios = [4, 2, 1.5, 0.5];

    public static Figure Of(Comparison comparison) =>
        Chart.Figure("heat-map", "Each estimator in each case. A white tile has no answer.",
            () => Draw(comparison)) with
        { IsWide = true };

    private static Chart Draw(Comparison comparison)
    {
        var tiles = (
            from one in comparison.Cases.Index()
            from estimator in comparison.Estimators.Index()
            let value = comparison.ValueOf(one.Item, estimator.Item).Value
            where double.IsFinite(value)
            select (Place: new Point(one.Index, estimator.Index), Value: value, one.Item[0].Level)).ToList();
        var shades = comparison.IsOfCoverage
            ? ShadesOfCoverage([.. tiles.Select(tile => tile.Level).Distinct()])
            : ShadesByRank([.. tiles.Select(tile => tile.Value).Order()]);
        var shaded = tiles.ToLookup(tile => shades.Of(tile.Value, tile.Level), tile => tile.Place);
        var rows = Scale.Naming("", comparison.Estimators);
        return new(Spelling.Capitalised(comparison.Title), ComparisonPlots.CaseAxis(comparison), rows,
        [
            .. shaded.OrderBy(shade => shade.Key).Select(shade => new Trace(
                shades.Names[shade.Key], comparison.IsOfCoverage
                    ? Stroke.VerdictTiles
                    : Stroke.Tiles, shade.Key, [.. shade])),
            .. ComparisonPlots.Dividers(comparison, rows.Minimum, rows.Maximum),
        ])
        { IsWide = true, RowHeight = 17 };
    }

    private static Shades ShadesOfCoverage(double[] levels)
    {
        string[] names = levels is [var level]
            ? NamesBetween(
                [.. MissRatios.Select(ratio => Digits.Given(Math.Round(Math.Max(0, 1 - ratio * (1 - level)), 9)))])
            : ["misses over 4 times too often", "2 to 4 times", "1.5 to 2 times", "0.5 to 1.5 times",
                "under 0.5 times"];
        return new(names, (coverage, level) => MissRatios.Count(ratio => coverage >= 1 - ratio * (1 - level) - 1e-12));
    }

    /// <summary>A fifth of the tiles in each shade, so that a few wild values do not flatten the rest.</summary>
    private static Shades ShadesByRank(List<double> sorted)
    {
        var edges = Enumerable.Range(1, MissRatios.Length)
            .Select(fifth => Digits.Significant(sorted[fifth * sorted.Count / (MissRatios.Length + 1)], 3)).ToArray();
        var values = Array.ConvertAll(edges, edge => double.Parse(edge, CultureInfo.InvariantCulture));
        return new(NamesBetween(edges), (value, _) => values.Count(edge => value >= edge));
    }

    private static string[] NamesBetween(string[] edges) =>
        [$"under {edges[0]}", .. edges.Zip(edges.Skip(1), (low, high) => $"{low} to {high}"), $"{edges[^1]} or more"];

    /// <summary>The names of the shades, and the shade of a value at a level.</summary>
    private sealed record Shades(string[] Names, Func<double, double, int> Of);
}

using SimOracle.Formats.Documents;
using SimOracle.Formats.Plots;
using SimOracle.Harness.Studies;

namespace SimOracle.Formats.Views.Studies;

/// <summary>What the plots of a study have in common.</summary>
internal static class Panels
{
    private const int MostOnPage = 8;

    /// <summary>Cuts each panel's series into sets that can be told apart, and makes a figure of each set.</summary>
    public static IEnumerable<Figure> Of<T>(
        string name, string caption, IEnumerable<IEnumerable<T>> panels, Func<T[], Chart> draw) =>
        panels.SelectMany(series => Share(series.ToArray())).Select((series, i) =>
            Chart.Figure(Chart.Numbered(name, i), caption, () => draw(series)) with { OnPage = i < MostOnPage });

    /// <summary>A measure, moved by <paramref name="shift"/>, with a bar of two standard errors either way.</summary>
    public static Point WithBar(double x, Measure measure, double shift = 0)
    {
        var (y, bar) = ((measure.Value ?? double.NaN) + shift, 2 * (measure.Error ?? double.NaN));
        return new(x, y, y - bar, y + bar);
    }

    public static bool Varies<T>(this IEnumerable<StudyRow> rows, Func<StudyRow, T> by) =>
        rows.DistinctBy(by).Skip(1).Any();

    /// <summary>As few sets as will do, of about equal size.</summary>
    private static IEnumerable<T[]> Share<T>(T[] series)
    {
        var sets = (series.Length + Trace.Styles - 1) / Trace.Styles;
        return sets == 0 ? [] : series.Chunk((series.Length + sets - 1) / sets);
    }
}

using OxyPlot;
using OxyPlot.Series;

namespace SimOracle.Formats.Plots;

/// <summary>Turns a trace into OxyPlot's series. Marker and dash repeat what colour says.</summary>
internal static class ChartSeries
{
    /// <summary>Okabe and Ito's colours for colour-blind readers, less the yellow, which is lost on white.</summary>
    private static readonly (string Colour, MarkerType Marker, LineStyle Dash)[] Styles =
    [
        ("#0072B2", MarkerType.Circle, LineStyle.Solid),
        ("#D55E00", MarkerType.Square, LineStyle.Dash),
        ("#009E73", MarkerType.Triangle, LineStyle.DashDot),
        ("#CC79A7", MarkerType.Diamond, LineStyle.Dot),
        ("#E69F00", MarkerType.Cross, LineStyle.LongDash),
        ("#56B4E9", MarkerType.Plus, LineStyle.DashDotDot),
        ("#000000", MarkerType.Star, LineStyle.LongDashDot),
    ];

    private static readonly string[] Shades = ["#dcebf5", "#a6cbe3", "#5ea3cf", "#1f6fab", "#08306b"],
        Verdicts = ["#7f2704", "#d55e00", "#fdbe85", "#cfe5f2", "#0072B2"];

    public static IEnumerable<Series> Of(Trace trace, string? title)
    {
        if (trace.Stroke is Stroke.Tiles or Stroke.VerdictTiles)
        {
            yield return Tiles(trace, title);
            yield break;
        }
        var (name, marker, dash) = trace.Style == Trace.Reference
            ? ("#555555", MarkerType.None, LineStyle.Solid)
            : Styles[trace.Style % Styles.Length];
        var colour = OxyColor.Parse(name);
        var points = trace.Points.Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y)).ToList();
        var ranged = points.Where(point => double.IsFinite(point.High - point.Low)).ToList();
        if (trace.Stroke == Stroke.Band)
        {
            yield return Band(ranged, colour, title);
            yield break;
        }
        var onlyBars = trace.Stroke is Stroke.Bars or Stroke.LevelBars;
        if (onlyBars || ranged.Count > 0)
            yield return Bars(ranged, trace.Stroke, colour, onlyBars ? title : null);
        if (onlyBars)
            yield break;
        var line = new LineSeries
        {
            Title = title,
            Color = colour,
            LineStyle = trace.Stroke switch
            {
                Stroke.Markers or Stroke.LevelMarkers or Stroke.Cloud => LineStyle.None,
                Stroke.Hairline => LineStyle.Solid,
                _ => dash,
            },
            StrokeThickness = trace.Stroke == Stroke.Hairline ? 0.7 : trace.Style == Trace.Reference ? 1 : 1.7,
            MarkerType = trace.Stroke is Stroke.Line or Stroke.Hairline ? MarkerType.None : marker,
            MarkerSize = trace.Stroke == Stroke.Cloud ? 2 : 3.5,
            MarkerFill = trace.Stroke == Stroke.Cloud ? OxyColor.FromAColor(150, colour) : colour,
            MarkerStroke = colour,
            MarkerStrokeThickness = marker is MarkerType.Cross or MarkerType.Plus or MarkerType.Star ? 1.5 : 0,
            MinimumSegmentLength = 0.5,
        };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        yield return line;
    }

    private static RectangleBarSeries Tiles(Trace trace, string? title)
    {
        var tiles = new RectangleBarSeries
        {
            Title = title,
            FillColor = OxyColor.Parse((trace.Stroke == Stroke.Tiles ? Shades : Verdicts)[trace.Style]),
            StrokeColor = OxyColors.White,
            StrokeThickness = 0.5,
            LabelFormatString = null,
        };
        foreach (var (x, y, _, _) in trace.Points)
            tiles.Items.Add(new(x - 0.5, y - 0.5, x + 0.5, y + 0.5));
        return tiles;
    }

    private static AreaSeries Band(List<Point> points, OxyColor colour, string? title)
    {
        var fill = OxyColor.FromAColor(50, colour);
        var band = new AreaSeries { Title = title, Color = OxyColors.Transparent, Fill = fill };
        band.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Low)));
        band.Points2.AddRange(points.Select(point => new DataPoint(point.X, point.High)));
        return band;
    }

    private static LineSeries Bars(List<Point> points, Stroke stroke, OxyColor colour, string? title)
    {
        var bars = new LineSeries { Title = title, Color = colour, StrokeThickness = stroke == Stroke.Bars ? 1.7 : 1 };
        foreach (var (x, y, low, high) in points)
        {
            bars.Points.AddRange(stroke is Stroke.LevelBars or Stroke.LevelMarkers
                ? [new(low, y), new(high, y), DataPoint.Undefined]
                : [new(x, low), new(x, high), DataPoint.Undefined]);
        }
        return bars;
    }
}

using SimOracle.Estimators;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.WarmUp;
using SimOracle.Formats.Documents;
using SimOracle.Formats.Plots;
using SimOracle.Harness.Estimation;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;

namespace SimOracle.Formats.Views.Estimates;

/// <summary>The plots by which to judge a run by eye.</summary>
internal static class SeriesPlots
{
    private const int MostOnPage = 3;
    private const int FewestValues = 4;
    private const int FewestTested = 16;
    private const int Bins = 500;
    private const int BatchCount = 30;
    private const int MostLags = 20_000;
    private const string Index = "observation";

    public static IEnumerable<Block> Of(EstimateResult result)
    {
        var across = result.Rows.Any(row => row.Runs > 1) ? AcrossRuns(result, MostOnPage).ToList() : [];
        var rows = result.Rows.ToLookup(row => row.Column);
        var runs = result.Data.Singles.Where(run => !result.Data.IsBookkeeping(run.Name) && CanDraw(run.Series));
        return
        [
            .. across,
            .. runs.SelectMany((run, i) => Figures(run, i, rows[run.Name], across.Count == 0, result.WelchWindow)
                .Select(figure => figure with { OnPage = i < (across.Count > 0 ? 1 : MostOnPage) })),
        ];
    }

    /// <summary>Welch's plot of each set of runs.</summary>
    public static IEnumerable<Block> AcrossRuns(EstimateResult result, int mostOnPage) => result.Data.RunSets()
        .Where(set => !result.Data.IsBookkeeping(set.Name) && Shortest(set) >= FewestValues && CanDraw(set.Series))
        .Select(
            (set, i) => Welch(i, $"{set.Outputs.Length} runs: {set.Name}", set.Outputs.ToArray(), result.WelchWindow)
            with
            { OnPage = i < mostOnPage });

    private static bool CanDraw(ReadOnlySpan<double> series) =>
        series.Length >= FewestValues && Moments.Reach(series) < 1e140;

    private static int Shortest(RecordedGroup set) => set.Outputs.ToArray().Min(run => run.Length);

    private static IEnumerable<Figure> Figures(RecordedRun run, int index, IEnumerable<EstimateRow> rows,
        bool withWelch, int? window)
    {
        var row = rows.FirstOrDefault(row => row.Target == EstimateRow.Mean && double.IsFinite(row.Estimate));
        yield return Chart.Figure(Chart.Numbered("trace", index),
            "The values in order. A long run is drawn by the least and greatest of each stretch.",
            () => Values(run, row));
        // The rest count every value alike.
        if (!run.Durations.IsEmpty)
            yield break;
        var steady = row?.Deleted > 0 && run.Values.Length - row.Deleted >= FewestValues
            ? new RecordedRun($"{run.Name}, after the warm-up", run.Values[(int)row.Deleted..], null, null)
            : run;
        yield return Chart.Figure(Chart.Numbered("autocorrelation", index),
            "Independent values stay in the shaded band. A batch should be much longer than the decay.",
            () => Autocorrelations(steady));
        yield return Chart.Figure(Chart.Numbered("batch-means", index),
            "The means of equal batches should scatter about one level, with no trend and no long stretch on one side.",
            () => BatchMeans(steady));
        if (withWelch)
            yield return Welch(index, $"column {run.Name}", [run.Values], window);
        yield return Chart.Figure(Chart.Numbered("cusum", index),
            "Without a transient the curve wanders about zero. After a low start it climbs at once and stays above; "
            + "after a high one, below.",
            () => new($"CUSUM of column {run.Name}", new(Index), new("k × (mean − mean of the first k)"),
                [new(null, Stroke.Hairline, 0, Thin(WarmUpCurves.Cusum(run.Series))),
                    Trace.Level(null, 0, 1, run.Values.Length)]));
        yield return Chart.Figure(Chart.Numbered("running-mean", index),
            "The mean of the values so far. It lags behind them, so it levels off long after the warm-up has ended.",
            () => RunningMean(run));
        if (steady.Values.Length >= FewestTested
            && Moments.Reach(steady.Series) is 0 or (>= Refuse.LeastSpread and < 1e139))
        {
            yield return Chart.Figure(Chart.Numbered("batch-tests", index),
                "Fishman's test that batch means are independent, at each size. The p-values should rise from 0. "
                + "If they fall back to it, the data may have a cycle.",
                () => BatchTests(steady));
        }
    }

    private static Chart RunningMean(RecordedRun run)
    {
        var mean = Moments.Mean(run.Series);
        var means = WarmUpCurves.Cusum(run.Series).Select((gap, i) => mean - gap / (i + 1)).ToArray();
        return new($"Running mean of column {run.Name}", new(Index), new("mean so far"),
            [new(null, Stroke.Line, 0, Thin(means)), Trace.Level("mean of all", mean, 1, means.Length)]);
    }

    private static Chart BatchTests(RecordedRun run)
    {
        var reviews = FishmanBatchMeans.Reviews(run.Series);
        return new(
            $"Tests of the batch means of column {run.Name}", new("batch size") { Logarithmic = true }, new("p-value"),
        [
            new(null, Stroke.Joined, 0, [.. reviews.Select(review => new Point(review.Size, review.PValue))]),
            Trace.Level("passes above 0.2", 0.2, 1, reviews[^1].Size),
        ]);
    }

    private static Chart Values(RecordedRun run, EstimateRow? row)
    {
        var points = Thin(run.Series);
        if (!run.Durations.IsEmpty)
            points = InTime(points, run.Durations);
        List<Trace> traces = [new(null, Stroke.Hairline, 0, points)];
        if (row is not null)
            traces.Add(new($"mean by {row.Estimator}", Stroke.Line, 1,
                [points[0] with { Y = row.Estimate }, points[^1] with { Y = row.Estimate }]));
        if (row?.Deleted > 0 && run.Durations.IsEmpty)
            traces.Add(Trace.Upright("end of warm-up", row.Deleted, points.Min(point => point.Y),
                points.Max(point => point.Y)));
        return new($"Trace of column {run.Name}", new(run.Durations.IsEmpty ? Index : "time from the start"),
            new("value"), traces);
    }

    /// <summary>Moves each point to its time, and holds its value until the next.</summary>
    private static List<Point> InTime(List<Point> points, ReadOnlySpan<double> durations)
    {
        var steps = new List<Point>();
        var (time, done) = (0.0, 0);
        foreach (var point in points)
        {
            for (; done < point.X - 1; done++)
                time += durations[done];
            steps.AddRange([point with { X = time }, point with { X = time + durations[done] }]);
        }
        return steps;
    }

    private static Chart Autocorrelations(RecordedRun run)
    {
        var covariances = Autocovariance.Of(run.Series, Math.Clamp(run.Values.Length / 4, 2, MostLags));
        var band = CriticalValue.Normal(0.95) / Math.Sqrt(run.Values.Length);
        var decay = Array.FindIndex(covariances, lag => lag < Math.Max(band, 0.02) * covariances[0]);
        var count = decay < 0 ? covariances.Length : Math.Min(covariances.Length, Math.Max(41, 2 * decay));
        var points = Enumerable.Range(0, count).Where(lag => lag % (count / Bins + 1) == 0)
            .Select(lag => new Point(lag, covariances[lag] / covariances[0], 0, covariances[lag] / covariances[0]));
        return new($"Autocorrelations of column {run.Name}", new("lag"), new("autocorrelation"),
        [
            new(null, Stroke.Band, Trace.Reference, [new(0, 0, -band, band), new(count - 1, 0, -band, band)]),
            count > 100
                ? new(null, Stroke.Line, 0, [.. points.Select(point => new Point(point.X, point.Y))])
                : new(null, Stroke.Bars, 0, [.. points]),
        ]);
    }

    private static Chart BatchMeans(RecordedRun run)
    {
        var count = Math.Min(BatchCount, run.Values.Length);
        using var means = Batches.Means(run.Series, count, run.Values.Length / count, origin: 0);
        return new($"Batch means of column {run.Name}",
            new($"batch of {Digits.Count(run.Values.Length / count)} values"), new("batch mean"),
            [new(null, Stroke.Joined, 0, Thin(means.Span)),
                Trace.Level("mean of all", Moments.Mean(run.Series), 1, count)]);
    }

    private static Figure Welch(int index, string subject, ReadOnlyMemory<double>[] runs, int? window) => Chart.Figure(
        Chart.Numbered("welch", index),
        "Welch's plot: moving averages of the mean across runs. The warm-up ends where they level off."
        + (runs.Length == 1 ? " With one run it is rough." : ""),
        () => new($"Welch's plot of {subject}", new(Index), new("moving average"), [.. MovingAverages(runs, window)]));

    private static IEnumerable<Trace> MovingAverages(ReadOnlyMemory<double>[] runs, int? chosen)
    {
        var length = runs.Min(run => run.Length);
        int[] windows = chosen is { } wanted ? [Math.Min(wanted, length / 4)] : [length / 200, length / 25];
        return windows.Distinct().Select((window, style) => new Trace(
            $"window {Digits.Count(window)}", style == 0 ? Stroke.Hairline : Stroke.Line, style,
            Thin(WarmUpCurves.Welch(runs, window))));
    }

    /// <summary>The least and greatest of each stretch, so that no peak is lost; x counts from 1.</summary>
    internal static List<Point> Thin(ReadOnlySpan<double> values, int bins = Bins)
    {
        var points = new List<Point>();
        var width = (values.Length + bins - 1) / bins;
        for (var start = 0; start < values.Length; start += width)
        {
            var (least, greatest) = (start, start);
            for (var i = start; i < Math.Min(start + width, values.Length); i++)
                (least, greatest) =
                    (values[i] < values[least] ? i : least, values[i] > values[greatest] ? i : greatest);
            foreach (var i in new[] { least, greatest }.Distinct().Order())
                points.Add(new(i + 1, values[i]));
        }
        return points;
    }
}

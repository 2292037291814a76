using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Regenerative;

/// <summary>Each cycle's length T and its residual Z = Y − rT, where Y is its sum and r = ΣY/ΣT. Every ratio
/// estimator is r plus a function of these, which keeps it accurate when the mean is large.</summary>
internal readonly ref struct CycleTotals
{
    private readonly Pooled residuals, lengths;

    public CycleTotals(Cycles cycles, int leastCount)
    {
        Check(cycles, leastCount);
        residuals = new(cycles.Count);
        lengths = new(cycles.Count);
        Span<double> z = residuals.Span, t = lengths.Span;
        var origin = cycles.Values[cycles.Starts[0]];
        for (var i = 0; i < z.Length; i++)
        {
            (z[i], t[i]) = cycles.Durations.IsEmpty
                ? (Sums.About(cycles[i], origin), cycles[i].Length)
                : Weighted(cycles[i], cycles.Durations[cycles.Starts[i]..], origin);
        }
        var time = Sums.About(t, 0);
        var offset = Sums.About(z, 0) / time;
        for (var i = 0; i < z.Length; i++)
            z[i] -= offset * t[i];
        (Ratio, MeanLength, Variance) = (origin + offset, time / Count, Sums.Squares(z, 0) / (Count - 1));
        Refuse.UnlessSound(new TavcEstimate(Ratio, Variance, Count, time), cycles.Values);
    }

    public int Count => lengths.Span.Length;

    public double Ratio { get; }

    public double MeanLength { get; }

    /// <summary>The sample variance of Z.</summary>
    public double Variance { get; }

    public ReadOnlySpan<double> Residuals => residuals.Span;

    public ReadOnlySpan<double> Lengths => lengths.Span;

    /// <summary>The sample covariance of Z and T.</summary>
    public double Covariance => Sums.Dot(Residuals, Lengths) / (Count - 1);

    /// <summary>The ratio of some adjacent cycles, less r.</summary>
    public double Offset(int first, int count) =>
        Sums.About(Residuals.Slice(first, count), 0) / Sums.About(Lengths.Slice(first, count), 0);

    public static void Check(Cycles cycles, int leastCount)
    {
        var starts = cycles.Starts;
        var ordered = starts.IsEmpty || (starts[0] >= 0 && starts[^1] <= cycles.Values.Length);
        for (var i = 1; i < starts.Length; i++)
            ordered &= starts[i] > starts[i - 1];
        Guard.That(ordered, "The starts of cycles must be increasing indices within the run.");
        Refuse.IfFewerThan(leastCount, cycles.Count, "complete cycles");
        if (!cycles.Durations.IsEmpty)
            Refuse.IfNotDurations(cycles.Durations, cycles.Values.Length);
    }

    public void Dispose()
    {
        residuals.Dispose();
        lengths.Dispose();
    }

    private static (double Sum, double Time) Weighted(
        ReadOnlySpan<double> values, ReadOnlySpan<double> durations, double origin)
    {
        double sum = 0, time = 0;
        for (var i = 0; i < values.Length; i++)
            (sum, time) = (sum + (values[i] - origin) * durations[i], time + durations[i]);
        return (sum, time);
    }
}

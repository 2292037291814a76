using System.Runtime.InteropServices;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Regenerative;

/// <summary>The jackknifed regenerative method on cycles that start whenever the output enters a set of values,
/// after Gunther and Wolff.</summary>
/// <remarks>The cycles are only nearly independent, unless the set is a single state of a Markov chain.</remarks>
/// <param name="Least">The set's lower end; none if null.</param>
/// <param name="Greatest">Its upper end; none if null. With neither, the set is the side of the run's mean on which
/// the run starts.</param>
public sealed record ApproximateRegeneration(double? Least = null, double? Greatest = null) : IIntervalEstimator
{
    private static readonly JackknifedRatio Ratio = new();

    /// <summary>The set's lower end.</summary>
    public double? Least { get; } = Least is { } least ? Guard.Finite(least, nameof(Least)) : null;

    /// <summary>The set's upper end.</summary>
    public double? Greatest { get; } = Greatest is not { } greatest ? null
        : greatest == Least ? greatest
        : Guard.Above(Least ?? double.NegativeInfinity, greatest, nameof(Greatest));

    /// <inheritdoc/>
    public Interval Estimate(ReadOnlySpan<double> series, double level) => Ratio.Estimate(CyclesOf(series), level);

    /// <summary>The p-value of a test on the cycles' residuals Y − rT, whose independence the
    /// interval rests on.</summary>
    internal double Independence(ReadOnlySpan<double> series, Func<ReadOnlySpan<double>, double> test)
    {
        using var totals = new CycleTotals(CyclesOf(series), leastCount: 8);
        return test(totals.Residuals);
    }

    private Cycles CyclesOf(ReadOnlySpan<double> series)
    {
        Refuse.IfFewerThan(2, series.Length);
        Refuse.IfNotFinite(series);
        var (least, greatest) = Least is null && Greatest is null
            ? StartingSide(series)
            : (Least ?? double.NegativeInfinity, Greatest ?? double.PositiveInfinity);
        var starts = new List<int>();
        var wasInside = true;
        for (var i = 0; i < series.Length; i++)
        {
            var isInside = least <= series[i] && series[i] <= greatest;
            if (isInside && !wasInside)
                starts.Add(i);
            wasInside = isInside;
        }
        return new(series, CollectionsMarshal.AsSpan(starts));
    }

    private static (double Least, double Greatest) StartingSide(ReadOnlySpan<double> series)
    {
        var mean = Moments.Mean(series);
        var startsLow = series.IndexOfAnyExcept(mean) is >= 0 and var first && series[first] < mean;
        return startsLow ? (double.NegativeInfinity, mean) : (mean, double.PositiveInfinity);
    }
}

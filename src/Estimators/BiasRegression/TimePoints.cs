using System.Globalization;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.BiasRegression;

/// <summary>The times t₁ &lt; ... &lt; tₖ at which a run's running mean is read, as fractions of its length.</summary>
public sealed record TimePoints
{
    private const int Most = 1000;
    private readonly double[] fractions;

    private TimePoints(double[] fractions) =>
        (this.fractions, OlsWeights) = (fractions, OlsWeightsAt(fractions));

    /// <summary>The fractions, in increasing order.</summary>
    public IReadOnlyList<double> Fractions => fractions.AsReadOnly();

    private double[] OlsWeights { get; }

    /// <summary>Equally spaced points, the last at the end of the run.</summary>
    public static TimePoints Even(int points) =>
        new([.. Enumerable.Range(1, Guard.Between(2, Most, points)).Select(i => (double)i / points)]);

    /// <summary>Any two or more increasing fractions, above 0 and at most 1.</summary>
    public static TimePoints At(params ReadOnlySpan<double> fractions)
    {
        Guard.Between(2, Most, fractions.Length, "The number of time points");
        var valid = fractions[0] > 0 && fractions[^1] <= 1;
        for (var i = 1; i < fractions.Length; i++)
            valid &= fractions[i] > fractions[i - 1];
        Guard.That(valid, "Time points must be increasing fractions of the run, above 0 and at most 1.");
        return new(fractions.ToArray());
    }

    /// <inheritdoc/>
    public bool Equals(TimePoints? other) => other is not null && fractions.SequenceEqual(other.fractions);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(fractions.Length, fractions[0]);

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join('/', fractions.Select(f => f.ToString(CultureInfo.InvariantCulture)));

    /// <summary>The nearest whole times in a run of this length.</summary>
    internal int[] For(int length)
    {
        var times = Array.ConvertAll(fractions, fraction => (int)Math.Round(fraction * length));
        for (var i = 0; i < times.Length; i++)
        {
            if (times[i] <= (i == 0 ? 0 : times[i - 1]))
                throw Refuse.Because($"Two time points coincide in {length} values.", "Use fewer, or a longer run.");
        }
        return times;
    }

    /// <summary>The weights of the running means in the ordinary least squares intercept.</summary>
    internal double[] OlsWeightsFor(int[] times, int length)
    {
        for (var i = 0; i < times.Length; i++)
        {
            if (Math.Abs(times[i] - fractions[i] * length) > 1e-6)
                return OlsWeightsAt(Array.ConvertAll(times, time => (double)time));
        }
        return OlsWeights;
    }

    /// <summary>Ȳ(tᵢ) less the origin.</summary>
    internal static double[] RunningMeans(ReadOnlySpan<double> series, int[] times, double origin)
    {
        var means = new double[times.Length];
        var sum = 0.0;
        for (var i = 0; i < times.Length; i++)
        {
            sum += Sums.About(series[(i == 0 ? 0 : times[i - 1])..times[i]], origin);
            means[i] = sum / times[i];
        }
        if (!double.IsFinite(sum))
            Refuse.IfNotFinite(series);
        return means;
    }

    private static double[] OlsWeightsAt(double[] times) =>
        LeastSquares.InterceptWeights(Array.ConvertAll(times, time => 1 / time), degree: 1);
}

using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Batched;

/// <summary>Batch means of a step function, such as a queue's length, over b equal spans of time.</summary>
/// <remarks>With T the whole time, σ̂² = (T/b)/(b−1)·Σ(Ȳᵢ − Ȳ)² per unit time, on b−1 degrees of freedom.
/// A value that straddles a boundary is shared between the batches.</remarks>
/// <param name="Batching">Gives the number of batches from the number of values.</param>
public sealed record TimeWeightedBatchMeans(Batching Batching)
{
    /// <summary>Gives the number of batches from the number of values.</summary>
    public Batching Batching { get; } = Batching.Checked(Batching, leastCount: 2, leastSize: 1);

    /// <summary>Analyses values that each hold from their time until the next. The last only marks the end.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    public TavcEstimate EstimateAt(ReadOnlySpan<double> times, ReadOnlySpan<double> values)
    {
        Refuse.IfUnequal(times.Length, values.Length, "times and values");
        Refuse.IfFewerThan(3, times.Length);
        using var durations = new Pooled(times.Length - 1);
        for (var i = 1; i < times.Length; i++)
            durations.Span[i - 1] = times[i] - times[i - 1];
        return Estimate(values[..^1], durations.Span);
    }

    /// <summary>Analyses values that each last for their duration.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    public TavcEstimate Estimate(ReadOnlySpan<double> values, ReadOnlySpan<double> durations)
    {
        Refuse.IfNotDurations(durations, values.Length);
        var (count, _) = Batching.For(values.Length, leastCount: 2, leastSize: 1);
        using var data = new Rescaled(values, count);
        using var means = new Pooled(count);
        means.Span.Clear();
        double time = Sums.About(durations, 0), width = time / count, room = 1;
        for (int i = 0, batch = 0; i < values.Length; i++)
        {
            var share = durations[i] / width;
            for (; share > room && batch < count - 1; share -= room, room = 1)
                means.Span[batch++] += room * data.Values[i];
            means.Span[batch] += share * data.Values[i];
            room -= share;
        }
        var estimate = data.Answer(width * Moments.Variance(means.Span), count - 1);
        return estimate with { Mean = data.Mean + data.Scale * Moments.Mean(means.Span), Extent = time };
    }
}

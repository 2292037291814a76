using SimOracle.Reference.Queues;

namespace SimOracle.Reference.Regression;

/// <summary>Σwᵢ·Ȳ(tᵢ), a weighted sum of a run's running averages at increasing times.</summary>
internal sealed record WeightedAverages(int[] Times, double[] Weights)
{
    public double? Mean(Truth truth)
    {
        double? sum = 0;
        for (var i = 0; i < Times.Length && sum is not null; i++)
            sum += Weights[i] * truth.MeanOfAverage(Times[i]);
        return sum;
    }

    /// <summary>Known for a stationary run, and for M/M/s from any start.</summary>
    public double? Variance(Truth truth) =>
        truth.IsStationary ? StationaryVariance(truth, Times[^1])
        : truth is MMs queue && ArrivalChain.For(queue, Times[^1]) is { } chain ? FromItsStart(queue, chain)
        : null;

    /// <summary>The start changes only the covariances of the values before the chain settles.</summary>
    private double? FromItsStart(MMs queue, ArrivalChain chain)
    {
        var head = Math.Min(Times[^1], chain.Horizon);
        var ofValues = new double[head];
        for (var i = 0; i < Times.Length; i++)
        {
            foreach (ref var weight in ofValues.AsSpan(0, Math.Min(Times[i], head)))
                weight += Weights[i] / Times[i];
        }

        var early = chain.VarianceOfWeightedSum(ofValues);
        return head == Times[^1]
            ? early
            : early + StationaryVariance(queue, Times[^1]) - StationaryVariance(queue, head);
    }

    /// <summary>Of the part in the first values. For partial sums S with coefficients c that add up to 0, as they do
    /// with S(0) = 0 among them, the variance is −Σcᵢcⱼ·Var(S(tⱼ) − S(tᵢ)) over i &lt; j.</summary>
    private double? StationaryVariance(Truth truth, int first)
    {
        var terms = Times.Zip(Weights, (time, weight) => (Time: Math.Min(time, first), Coefficient: weight / time))
            .ToList();
        terms.Insert(0, (0, -terms.Sum(term => term.Coefficient)));
        var bySpan =
            from later in terms
            from earlier in terms
            where earlier.Time < later.Time
            group earlier.Coefficient * later.Coefficient by later.Time - earlier.Time;
        double? variance = 0;
        foreach (var span in bySpan.TakeWhile(_ => variance is not null))
            variance -= span.Sum() * span.Key * span.Key * truth.StationaryVarianceOfAverage(span.Key);
        return variance;
    }
}

using FftFlat;

namespace SimOracle.Reference.Quadratic;

/// <summary>Second moments of sums over a stationary run, from its autocovariances at every lag.</summary>
internal sealed class StationaryRun
{
    private readonly double[] covariances;
    private readonly double[] sumVariances;

    public StationaryRun(double[] covariances)
    {
        this.covariances = covariances;
        sumVariances = new double[covariances.Length + 1];
        var growth = -covariances[0];
        for (var k = 0; k < covariances.Length; k++)
            sumVariances[k + 1] = sumVariances[k] + (growth += 2 * covariances[k]);
    }

    public int Length => covariances.Length;

    public double Covariance(int lag) => covariances[lag];

    /// <summary>The variance of the mean of <paramref name="size"/> adjacent values.</summary>
    public double VarianceOfMean(int size) => sumVariances[size] / size / size;

    /// <summary>The covariance of the mean of <paramref name="size"/> values from <paramref name="start"/> with
    /// the mean of the first <paramref name="all"/>.</summary>
    public double CovarianceOfMeans(int start, int size, int all) =>
        (sumVariances[start + size] - sumVariances[start]
            + (sumVariances[all - start] - sumVariances[all - start - size])) / (2.0 * size * all);

    /// <summary>The variance of the difference of those two means.</summary>
    public double VarianceOfDeviation(int start, int size, int all) =>
        VarianceOfMean(size) - 2 * CovarianceOfMeans(start, size, all) + VarianceOfMean(all);

    /// <summary>Var(c′x) = Σ Rⱼ·(the autocorrelation of c at lag j), with the latter by a padded FFT.</summary>
    public double Variance(double[] c)
    {
        var size = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(2 * c.Length));
        var (buffer, transform) = (new double[size + 2], new RealFourierTransform(size));
        c.CopyTo(buffer, 0);
        var spectrum = transform.Forward(buffer);
        foreach (ref var z in spectrum)
            z = z.Real * z.Real + z.Imaginary * z.Imaginary;
        var products = transform.Inverse(spectrum);
        return 2 * Numerics.Rows.Dot(products[..c.Length], covariances) - products[0] * covariances[0];
    }
}

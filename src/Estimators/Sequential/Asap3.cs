using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Sequential;

/// <summary>Steiger and others, "ASAP3: a batch means procedure for steady-state simulation analysis". Batches grow
/// until groups of four means look jointly normal, and their correlation is under 0.8. The interval allows for that
/// correlation by a fitted AR(1).</summary>
internal sealed record Asap3(Precision Precision, int Cap) : RunLengthControl(Precision, Cap)
{
    private const int FirstCount = 256, Skipped = 4, MostCount = 1504 - Skipped, Groups = 32, GroupSize = 4;

    /// <summary>Simulated critical values of <see cref="JointNormality"/>, at the level 0.1·exp(−0.18421·i²) of test
    /// i, counted from 0. Later tests, whose level is under 1e-6, pass.</summary>
    private static readonly double[] Critical = [0.8864, 0.8815, 0.8672, 0.8440, 0.811, 0.772, 0.73, 0.67];

    private protected override IEnumerable<Interval?> Reviews(GrowingSeries run, double level)
    {
        if (NormalSize(run) is not { } size)
            yield break;
        for (var count = FirstCount - Skipped; ;)
        {
            var (interval, phi) = Review(run.First((count + Skipped) * size), count, level);
            var limit = SpacedBatches.CorrelationLimit(count);
            yield return phi > limit ? null : interval;
            if (phi > limit)
                size = Math.Ceiling(size * Math.Clamp(Math.Log(limit) / Math.Log(phi), Math.Sqrt(2), 4));
            else if (Math.Max(Math.Ceiling(Growth(interval) * count), count + 1) is <= MostCount and var more)
                count = (int)more;
            else
                size = Math.Ceiling(size * SizeFactor(Growth(interval), Math.Max(0, phi)));
        }
    }

    private static double? NormalSize(GrowingSeries run)
    {
        var size = 16.0;
        for (var test = 0; run.Means(FirstCount, size) is { } means; test++, size = Math.Floor(Math.Sqrt(2) * size))
        {
            if (JointNormality(means) >= Critical.ElementAtOrDefault(test))
                return size;
        }

        return null;
    }

    /// <summary>Malkovich and Afifi's statistic for every second group: Shapiro and Wilk's W along the direction of
    /// the farthest. It is NaN if the groups do not vary in every direction.</summary>
    private static double JointNormality(double[] means)
    {
        using var data = new Rescaled(means, FirstCount);
        var values = data.Values.ToArray();
        var groups = Matrix<double>.Build.Dense(Groups, GroupSize, (i, j) => values[(2 * i + 1) * GroupSize + j]);
        var centre = groups.ColumnSums() / Groups;
        groups.MapIndexedInplace((_, j, value) => value - centre[j], Zeros.Include);
        var products = groups * groups.TransposeThisAndMultiply(groups).Solve(groups.Transpose());
        var along = products.Row(products.Diagonal().MaximumIndex()).ToArray();
        return along.All(value => Math.Abs(value) < 2) ? ShapiroWilk.Statistic(along) : double.NaN;
    }

    private static (Interval Interval, double Phi) Review(ReadOnlySpan<double> values, int count, double level)
    {
        var size = values.Length / (count + Skipped);
        var means = GrowingSeries.Means(values, Skipped * size, count, size);
        double mean = Moments.Mean(means), phi = Moments.LagOneCorrelation(means), residuals = 0, inflation = 1;
        for (var i = 1; i < count; i++)
        {
            residuals += Math.Pow(means[i] - mean - phi * (means[i - 1] - mean), 2);
            inflation += 2 * (1 - (double)i / count) * Math.Pow(phi, i);
        }

        // The Cornish–Fisher expansion of the t ratio, whose fourth cumulant needs over 4 degrees of freedom.
        var variance = residuals / (count - 1) / (1 - phi * phi);
        var df = Math.Max(5, (count - 1) * (1 - phi * phi) / (1 + phi * phi));
        double second = inflation * df / (df - 2), fourth = 6 * second * second / (df - 4);
        var z = CriticalValue.Normal(level);
        var critical = (0.5 + second / 2 - fourth / 8) * z + fourth * z * z * z / 24;
        return (Interval.Around(values[0] + mean, critical * Math.Sqrt(variance / count)), phi);
    }

    /// <summary>The θ from √2 to 4 that comes nearest to θ(1 − φ^θ)² = growth·(1 − φ)².</summary>
    private static double SizeFactor(double growth, double phi)
    {
        double Excess(double theta) => theta * Math.Pow((1 - Math.Pow(phi, theta)) / (1 - phi), 2) - growth;
        var least = Math.Sqrt(2);
        return Excess(least) >= 0 ? least : Excess(4) <= 0 ? 4 : Brent.FindRoot(Excess, least, 4, 1e-9);
    }
}

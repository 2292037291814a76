using static SimOracle.Reference.Numerics.NearZero;

namespace SimOracle.Reference.Numerics;

/// <summary>Autocovariances of the form Rⱼ = Σ weight·e^(−rate·j), with positive weights.</summary>
internal sealed class GeometricMixture(IReadOnlyList<(double Weight, double Rate)> terms)
{
    public double At(int lag) => terms.Sum(term => term.Weight * Math.Exp(-term.Rate * lag));

    public double[] Take(int count)
    {
        const int Block = 1024;
        var values = new double[Valid.AtLeast(count, 1, "count")];
        var floor = Math.Max(1e-40 * At(0), 1e-300);
        var powers = new double[Math.Min(Block, count)];
        foreach (var (weight, rate) in terms)
        {
            for (var lag = 0; lag < powers.Length; lag++)
                powers[lag] = rate * lag < 200 ? Math.Exp(-rate * lag) : 0;
            for (var start = 0L; start < count; start += Block)
            {
                var r = weight * Math.Exp(-rate * start);
                if (r < floor)
                    break;
                var block = values.AsSpan((int)start, (int)Math.Min(Block, count - start));
                for (var i = 0; i < block.Length; i++)
                    block[i] += r * powers[i];
            }
        }
        return values;
    }

    /// <summary>Uses Σ(n−j)tʲ = t(n(1−t) − (1−tⁿ))/(1−t)², in a form that does not cancel as t nears 1.</summary>
    public double VarianceOfAverage(int length)
    {
        double n = Valid.AtLeast(length, 1, "length");
        return terms.Sum(term => term.Weight * (n + 2 * CrossTerms(term.Rate))) / (n * n);

        double CrossTerms(double rate) =>
            Math.Exp(-rate) * (ExpRemainder(n * rate) - n * ExpRemainder(rate)) / Math.Pow(OneMinusExp(rate), 2);
    }
}

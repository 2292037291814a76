namespace SimOracle.Reference.Numerics;

/// <summary>A distribution on finitely many values.</summary>
internal sealed class DiscreteLaw(IEnumerable<(double Value, double Probability)> atoms)
{
    public double Distribution(double x) => Math.Min(1, atoms.Where(a => a.Value <= x).Sum(a => a.Probability));

    public double Quantile(double p)
    {
        // Rounding must not push a quantile that falls exactly on a step up to the next value.
        var (missing, quantile) = (Valid.Probability(p, "quantile") * (1 - 1e-13), 0.0);
        foreach (var (value, probability) in atoms.Where(a => a.Probability > 0).OrderBy(a => a.Value))
        {
            quantile = value;
            if ((missing -= probability) <= 0)
                break;
        }
        return quantile;
    }
}

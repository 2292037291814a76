namespace SimOracle.Reference.Numerics;

/// <summary>Expands a function of a standard normal in the normalised Hermite polynomials.</summary>
internal static class Hermite
{
    public const int Terms = 300;

    /// <summary>Beyond this the normal tail underflows. The polynomials stop oscillating at 2√300 = 34.6.</summary>
    public const double Reach = 37;

    private const int StepsPerUnit = 20;

    /// <summary>The coefficients of degrees 0 to <see cref="Terms"/>, by the trapezoid rule, which converges
    /// geometrically for such smooth integrands. Each factor carries half the density, so neither overflows.</summary>
    public static double[] Coefficients(Func<double, double> function)
    {
        var sums = new double[Terms + 1];
        for (var i = -(int)Reach * StepsPerUnit; i <= Reach * StepsPerUnit; i++)
        {
            var z = (double)i / StepsPerUnit;
            var (before, current) = (0.0, Math.Exp(-z * z / 4) / Math.Pow(2 * Math.PI, 0.25));
            var weight = function(z) * current / StepsPerUnit;
            for (var k = 0; k <= Terms; k++)
            {
                sums[k] += weight * current;
                (before, current) = (current, (z * current - Math.Sqrt(k) * before) / Math.Sqrt(k + 1));
            }
        }

        return sums;
    }
}

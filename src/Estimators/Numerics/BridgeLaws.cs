namespace SimOracle.Estimators.Numerics;

/// <summary>Upper tails of functionals of a Brownian bridge B. MathNet has neither.</summary>
internal static class BridgeLaws
{
    private const int Nodes = 48;

    /// <summary>P(∫B² > w), by Smirnov's alternating series of integrals. Unlike the usual series of Bessel
    /// functions, cut short, it keeps falling however large w is.</summary>
    public static double CramerVonMisesTail(double w)
    {
        if (w < 0.003)
            return 1;
        double sum = 0, term = 1;
        for (var k = 1; term > 1e-16 * sum; k++)
        {
            // Chebyshev's nodes absorb the singularities at the ends of ((2k−1)π, 2kπ).
            term = 0;
            for (var i = 0; i < Nodes; i++)
            {
                var (sin, cos) = double.SinCosPi((i + 0.5) / Nodes);
                var u = Math.PI * (2 * k - 0.5 + cos / 2);
                term += Math.Exp(-w * u * u / 2) / Math.Sqrt(u * double.CosPi(cos / 2)) * sin * Math.PI / Nodes;
            }
            sum += k % 2 == 1 ? term : -term;
        }
        return Math.Min(1, sum);
    }

    /// <summary>P(max|B| > x).</summary>
    public static double KolmogorovTail(double x)
    {
        if (x < 0.2)
            return 1;
        var sum = 0.0;
        for (var j = (int)(4.5 / x) + 1; j > 0; j--)
            sum = 2 * Math.Exp(-2 * j * j * x * x) - sum;
        return sum;
    }
}

namespace SimOracle.Reference.Numerics;

/// <summary>Functions that keep their digits near zero.</summary>
/// <remarks>.NET's ExpM1 and LogP1 are the naive formulas, and Math.NET's Expm1 is good to only eight digits.</remarks>
internal static class NearZero
{
    /// <summary>1 − e^(−x), for x ≥ 0.</summary>
    public static double OneMinusExp(double x) => x > 0.5 ? 1 - Math.Exp(-x) : x - ExpRemainder(x);

    /// <summary>e^(−x) − 1 + x, for x ≥ 0.</summary>
    public static double ExpRemainder(double x)
    {
        if (x > 0.5)
            return Math.Exp(-x) - 1 + x;
        var series = 1.0;
        for (var k = 18; k > 2; k--)
            series = 1 - x / k * series;
        return x * x / 2 * series;
    }

    /// <summary>ln(1 + x), with Kahan's correction for the rounding of 1 + x.</summary>
    public static double LogOnePlus(double x) => 1 + x == 1 ? x : Math.Log(1 + x) * x / (1 + x - 1);
}

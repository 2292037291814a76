namespace SimOracle.Estimators.Numerics;

/// <summary>Willink, "A confidence interval and test for the mean of an asymmetric distribution".</summary>
internal static class Willink
{
    /// <summary>[centre − G(t)·error, centre − G(−t)·error], with the skewness and the degrees of freedom of some
    /// independent values.</summary>
    public static Interval Around(double centre, double error, ReadOnlySpan<double> independent, double level)
    {
        var beta = Skewness(independent) / (6 * Math.Sqrt(independent.Length));
        var t = CriticalValue.Student(level, independent.Length - 1);
        return new(centre, centre - G(t, beta) * error, centre - G(-t, beta) * error);
    }

    /// <summary>The sample skewness of values in any unit.</summary>
    public static double Skewness(ReadOnlySpan<double> values)
    {
        using var data = new Rescaled(values, leastLength: 3);
        return Moments.Skewness(data.Values);
    }

    /// <summary>(∛(1+6β(z−β)) − 1)/(2β), in a form that holds at β = 0.</summary>
    private static double G(double z, double beta)
    {
        var root = Math.Cbrt(1 + 6 * beta * (z - beta));
        return 3 * (z - beta) / (root * root + root + 1);
    }
}

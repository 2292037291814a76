namespace SimOracle.Support;

/// <summary>Half-widths of acceptance bands for seeded statistical tests.</summary>
internal static class Band
{
    /// <summary>Standard errors allowed. A right result leaves the band 7 times in a million, so a
    /// thousand such assertions hold together at 99 seeds in 100.</summary>
    public const double Z = 4.5;

    /// <summary>For a proportion whose true value is <paramref name="p"/>.</summary>
    public static double Proportion(double p, double trials) => Z * Math.Sqrt(p * (1 - p) / trials);

    /// <summary>For the difference between our proportion and one that someone else simulated.</summary>
    public static double Proportion(double p, double trials, double theirTrials) =>
        Z * Math.Sqrt(p * (1 - p) * (1 / trials + 1 / theirTrials));

    /// <summary>For the average of independent values of a given variance.</summary>
    public static double Mean(double variance, double trials) => Z * Math.Sqrt(variance / trials);
}

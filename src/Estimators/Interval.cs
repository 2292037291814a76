namespace SimOracle.Estimators;

/// <summary>A point estimate and a confidence interval, which need not be symmetric about it.</summary>
/// <param name="Estimate">The point estimate.</param>
/// <param name="Lower">The lower end.</param>
/// <param name="Upper">The upper end.</param>
public readonly record struct Interval(double Estimate, double Lower, double Upper)
{
    /// <summary>Half the distance between the ends.</summary>
    public double HalfWidth => (Upper - Lower) / 2;

    /// <summary>Whether the value lies between the ends, both included.</summary>
    public bool Covers(double value) => Lower <= value && value <= Upper;

    internal static Interval Around(double estimate, double halfWidth) =>
        new(estimate, estimate - halfWidth, estimate + halfWidth);

    internal Interval Plus(double shift) => new(Estimate + shift, Lower + shift, Upper + shift);

    internal Interval Times(double scale) => new(Estimate * scale, Lower * scale, Upper * scale);
}

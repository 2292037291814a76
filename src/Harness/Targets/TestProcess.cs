using SimOracle.Reference;

namespace SimOracle.Harness.Targets;

/// <summary>What a check excuses on a process.</summary>
internal enum Demand
{
    /// <summary>A refusal fails.</summary>
    Ordinary,

    /// <summary>A refusal warns.</summary>
    Hard,

    /// <summary>A refusal warns, and so does an answer that is too wide.</summary>
    CautionKnown,

    /// <summary>As <see cref="CautionKnown"/>, but Geyer's sum is itself too wide here.</summary>
    Oscillating,
}

/// <summary>A scenario that the statistical checks run a candidate on.</summary>
/// <param name="Meaning">What it stands for, in a word or two.</param>
/// <param name="Spec">The scenario.</param>
/// <param name="Demand">What is excusable there.</param>
/// <param name="Trials">The trials at the standard depth.</param>
internal sealed record TestProcess(string Meaning, string Spec, Demand Demand = Demand.Hard, int Trials = 400)
{
    /// <summary>Processes on which the effective size is known for the sd, any quantile and the bulk.</summary>
    public static IReadOnlyList<TestProcess> WithDerivedSeries { get; } =
    [
        new("independent", "normal", Demand.Ordinary, 800),
        new("correlated", "ar1:phi=0.8"),
        new("negatively correlated", "ar1:phi=-0.5", Demand.CautionKnown),
        new("skewed", "arta:phi=0.5,marginal=exponential"),
        new("a Metropolis chain", "metropolis"),
    ];
}

/// <summary>The true size of an estimate's error, which an error bar is measured against.</summary>
/// <param name="Variance">The length times the variance of the estimate, at that length.</param>
/// <param name="Tavc">Its limit in long runs.</param>
/// <param name="Gamma">How slowly the limit is reached: a batch of m values is biased by about γ/m.</param>
internal readonly record struct Yardstick(double Variance, double Tavc, double Gamma)
{
    /// <summary>That of a smooth function of the mean of a series; null if the series is not known.</summary>
    public static Yardstick? ByDeltaMethod(DerivedSeries? series, double slope) => series is { Gamma: { } gamma }
        ? new(slope * slope * series.Tavc, slope * slope * series.Tavc, slope * slope * gamma)
        : null;
}

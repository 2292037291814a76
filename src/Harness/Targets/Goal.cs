using SimOracle.Reference;

namespace SimOracle.Harness.Targets;

/// <summary>What the answers in one cell of a study are judged against.</summary>
internal sealed record Goal(Truth Truth, int Length, Aim Aim)
{
    /// <summary>Whether every error bar is to be read as an effective size too, which costs a pass over the data.
    /// </summary>
    public bool WantsEffectiveSize { get; init; }
    /// <summary>The mean that an estimate of the first output aims at.</summary>
    public double? Mean => MeanOf(Truth);

    public double? MeanOf(Truth output) => Aim == Aim.Terminating ? output.MeanOfAverage(Length) : output.Mean;

    /// <summary>The mean of every output.</summary>
    public double[] KnownMeans() =>
        [.. Truth.Outputs.Select(output => Known(MeanOf(output), "the mean of each output"))];

    /// <summary>A steady-state answer serves a terminating study only if the run starts in the steady state.</summary>
    public double? Steady(double? value) => Aim == Aim.SteadyState || Truth.IsStationary ? value : null;

    public static double Known(double? value, string what) =>
        value is { } known && double.IsFinite(known)
            ? known
            : throw new InputException($"{what} is infinite or not known exactly, so no answer can be judged.");
}

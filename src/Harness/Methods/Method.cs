using SimOracle.Reference;

namespace SimOracle.Harness.Methods;

/// <summary>Runs a method on one trial's data and records how it did.</summary>
internal delegate void Scorer(Sample sample, double level, Scores scores);

/// <summary>What the answers in one cell of a study are judged against.</summary>
internal sealed record Goal(Truth Truth, int Length, Aim Aim)
{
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

/// <summary>An estimator as the harness sees it: what it is given, and how its kind of answer is scored.</summary>
internal abstract record Method(Input Input)
{
    /// <summary>How many runs it holds at once in a trial.</summary>
    public int Runs { get; init; } = 1;

    /// <summary>Fixes the true values, once for all the trials of a cell.</summary>
    /// <exception cref="InputException">The scenario lacks an exact answer that scoring needs.</exception>
    public abstract Scorer Bind(Goal goal);

    /// <summary>The true values of those measures that have one, by name. Slow ones are left out unless
    /// <paramref name="thorough"/>.</summary>
    public virtual Dictionary<string, double?> Exact(Goal goal, double level, bool thorough) => [];
}

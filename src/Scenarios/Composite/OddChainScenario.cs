using SimOracle.Reference;
using SimOracle.Reference.Composite;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Composite;

/// <summary>How a chain departs from its process.</summary>
internal sealed record Oddity
{
    /// <summary>Which chain it is, from 1; null for every one.</summary>
    public required int? Chain { get; init; }

    /// <summary>What its distance from the process's centre is multiplied by.</summary>
    public required double Rescale { get; init; }

    public required double Shift { get; init; }

    /// <summary>What is added to the shift at each step.</summary>
    public required double Drift { get; init; }

    /// <summary>The first of the values that all equal it, from 1, and how many they are.</summary>
    public required (int First, int Count) Stuck { get; init; }
}

/// <summary>Another scenario, with one of a trial's runs shifted, rescaled, drifting or stuck in every
/// output.</summary>
internal sealed class OddChainScenario(Scenario source, Oddity oddity) : Scenario
{
    /// <summary>The mean, or else the median. Single precision hides the last bits, in which machines may differ.
    /// </summary>
    private readonly double[] centres =
        [.. source.Truth.Outputs.Select(output => (double)(float)(output.Mean ?? output.Quantile(0.5) ?? 0))];

    public override Truth Truth { get; } = new UnmixedChains(source.Truth);

    public override bool IsTimeWeighted => source.IsTimeWeighted;

    public override void Generate(Randomness random, Run run)
    {
        source.Generate(random, run);
        if (oddity.Chain is { } odd && odd != random.RunIndex + 1)
            return;
        for (var output = 0; output < run.OutputCount; output++)
        {
            var values = run.Output(output);
            var shift = oddity.Shift + (1 - oddity.Rescale) * centres[output];
            for (var i = 0; i < values.Length; i++)
                values[i] = oddity.Rescale * values[i] + shift + oddity.Drift * i;
            var (first, count) = oddity.Stuck;
            if (first <= values.Length)
                values.Slice(first - 1, Math.Min(count, values.Length - first + 1)).Fill(values[first - 1]);
        }
    }
}

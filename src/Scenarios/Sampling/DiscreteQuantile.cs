using System.Runtime.CompilerServices;

namespace SimOracle.Scenarios.Sampling;

/// <summary>The inverse of a distribution on 0, 1, …, with a guide table that makes the search take constant
/// time.</summary>
internal sealed class DiscreteQuantile
{
    private const int Guides = 1024;

    private readonly double[] cumulative;
    private readonly int[] guide;

    public DiscreteQuantile(double[] probabilities)
    {
        var sum = 0.0;
        cumulative = [.. probabilities.Select(p => sum += p)];

        // Whatever rounding leaves over goes to the last value that is possible.
        cumulative.AsSpan(Array.FindLastIndex(probabilities, p => p > 0)).Fill(1);
        guide = [.. Enumerable.Range(0, Guides).Select(k => Array.FindIndex(cumulative, c => c * Guides > k))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double uniform)
    {
        var value = guide[double.ConvertToIntegerNative<int>(uniform * Guides)];
        while (uniform > cumulative[value])
            value++;
        return value;
    }
}

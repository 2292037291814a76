namespace SimOracle.Harness.Checks.Examining;

/// <summary>Makes a failing input short and its numbers simple, within a bounded number of calls.</summary>
internal static class Shrinker
{
    /// <summary>Below this many values nearly every method is degenerate, and a failure would show nothing.</summary>
    private const int Shortest = 8;

    private const int MostAttempts = 80;

    public static double[] Shrink(double[] input, int columns, Func<double[], bool> fails)
    {
        var attempts = 0;
        for (var cut = input.Length / columns / 2; cut > 0 && attempts < MostAttempts;)
        {
            var length = input.Length / columns;
            var shorter = length - cut < Shortest ? null : new[] { length - cut, 0 }
                .Select(from => Without(input, length, from, cut))
                .FirstOrDefault(exam => attempts++ < MostAttempts && fails(exam));
            input = shorter ?? input;
            cut = shorter is null ? cut / 2 : Math.Min(cut, (length - cut) / 2);
        }
        // Whole numbers are easy to read, and stay exact when a large shift is added.
        int[] stepsPerUnit = [1, 4, 16];
        return stepsPerUnit.Select(steps => Array.ConvertAll(input, x => Math.Round(x * steps) + 0.0))
            .Where(rounded => rounded.Distinct().Count() > 2)
            .FirstOrDefault(fails) ?? input;
    }

    private static double[] Without(double[] input, int length, int from, int count) =>
        [.. input.Where((_, i) => i % length < from || i % length >= from + count)];
}

using System.Globalization;

namespace SimOracle.Harness.Studies;

/// <summary>
/// Part <paramref name="Index"/> of <paramref name="Count"/>, from 1: every Count-th block of trials.
/// </summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MostShards = 100_000;

    public static Shard Whole => new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [var left, var right]
        && int.TryParse(left, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(right, CultureInfo.InvariantCulture, out var count)
        && index >= 1 && index <= count && count <= MostShards
            ? new(index, count)
            : throw new InputException($"a shard is I/N with 1 ≤ I ≤ N ≤ {MostShards}, such as 2/8, not \"{text}\".");

    /// <summary>How many of the study's blocks are this shard's.</summary>
    public long Share(long blocks) => (blocks - Index + Count) / Count;

    /// <summary>The study's number for one of this shard's blocks, both counted from 0.</summary>
    public long Block(long own) => own * Count + Index - 1;

    public override string ToString() => FormattableString.Invariant($"{Index}/{Count}");
}

namespace SimOracle.Estimators.Batched;

/// <summary>How a run is cut into batches: by their number, by their size, or by a rule.</summary>
public sealed record Batching
{
    private readonly Rule rule;
    private readonly int value;

    private Batching(Rule rule, int value) => (this.rule, this.value) = (rule, value);

    private enum Rule { Count, Size, SquareRoot, CubeRoot, TwoThirdsPower }

    /// <summary>Batches of ⌊√n⌋ values.</summary>
    public static Batching SquareRoot { get; } = new(Rule.SquareRoot, 0);

    /// <summary>Batches of ⌊∛n⌋ values.</summary>
    public static Batching CubeRoot { get; } = new(Rule.CubeRoot, 0);

    /// <summary>Batches of ⌊n^⅔⌋ values: fewer and longer, for estimators whose bias is large.</summary>
    public static Batching TwoThirdsPower { get; } = new(Rule.TwoThirdsPower, 0);

    /// <summary>This many batches, of ⌊n/b⌋ values each.</summary>
    public static Batching Count(int batches) => new(Rule.Count, Guard.AtLeast(1, batches));

    /// <summary>As many batches of this size as fit.</summary>
    public static Batching Size(int size) => new(Rule.Size, Guard.AtLeast(1, size));

    /// <summary>The number and size of the batches in a run of this length.</summary>
    /// <exception cref="CannotEstimateException">The run does not fill the batches.</exception>
    public (int Count, int Size) For(int length) => For(length, leastCount: 1, leastSize: 1);

    /// <inheritdoc/>
    public override string ToString() => rule is Rule.Count or Rule.Size ? $"{rule}({value})" : $"{rule}";

    internal (int Count, int Size) For(int length, int leastCount, int leastSize)
    {
        var size = rule switch
        {
            Rule.Count => length / value,
            Rule.Size => value,
            Rule.SquareRoot => Math.Max(leastSize, (int)Math.Sqrt(length)),
            Rule.CubeRoot => Math.Max(leastSize, (int)Math.Cbrt(length + 0.5)),
            _ => Math.Max(leastSize, (int)(Math.Cbrt((double)length * length) * (1 + 1e-15))),
        };
        var count = rule == Rule.Count ? value : length / size;
        if (count < leastCount || size < leastSize)
            throw TooShort(Math.Max(count, leastCount), Math.Max(size, leastSize), length);
        return (count, size);
    }

    /// <summary>Rejects a batching that no run, however long, could make usable.</summary>
    internal static Batching Checked(Batching batching, int leastCount, int leastSize)
    {
        if (Guard.NotNull(batching).rule == Rule.Count)
            Guard.AtLeast(leastCount, batching.value, "batches");
        if (batching.rule == Rule.Size)
            Guard.AtLeast(leastSize, batching.value, "size");
        return batching;
    }

    private static CannotEstimateException TooShort(int count, int size, int length) => Refuse.Because(
        $"{count} batches of {size} need at least {(long)count * size} values, and there are {length}.",
        "Use fewer or shorter batches, or a longer run.");
}

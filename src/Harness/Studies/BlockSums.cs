namespace SimOracle.Harness.Studies;

/// <summary>The first four powers of a score over one block of trials, summed about its first value.</summary>
internal struct BlockSums
{
    private long count;
    private double origin, first, second, third, fourth;

    public void Add(double value)
    {
        if (count++ == 0)
            origin = value;
        var d = value - origin;
        var square = d * d;
        first += d;
        second += square;
        third += square * d;
        fourth += square * square;
    }

    /// <summary>The same sums about zero, by the binomial theorem in exact arithmetic.</summary>
    public readonly PowerSums AboutZero()
    {
        if (count == 0)
            return PowerSums.Empty;
        var finite = FinitePowers();
        var sums = new Dyadic[finite + 1];
        sums[0] = count;
        ReadOnlySpan<double> about = [first, second, third, fourth];
        for (var power = 1; power <= finite; power++)
            sums[power] = Dyadic.Of(about[power - 1]);
        if (finite > 0 && origin != 0)
        {
            var shift = Dyadic.Of(origin);
            for (var pass = 1; pass <= finite; pass++)
            {
                for (var power = finite; power >= pass; power--)
                    sums[power] += shift * sums[power - 1];
            }
        }
        return new(count, sums[1..]);
    }

    private readonly int FinitePowers()
    {
        if (!double.IsFinite(first))
            return 0;
        if (!double.IsFinite(second))
            return 1;
        return double.IsFinite(fourth) ? 4 : 2;
    }
}

namespace SimOracle.Reference.Numerics;

/// <summary>A sequence that is computed until it has settled, and equals its limit from there on.</summary>
internal readonly record struct Settling(IEnumerable<double> Head, double Limit)
{
    public double[] Take(int length)
    {
        var values = new double[Valid.AtLeast(length, 1, "length")];
        var count = 0;
        foreach (var value in Head.Take(length))
            values[count++] = value;
        values.AsSpan(count).Fill(Limit);
        return values;
    }

    public double Average(int length)
    {
        var (sum, count) = (0.0, 0);
        foreach (var value in Head.Take(Valid.AtLeast(length, 1, "length")))
            (sum, count) = (sum + value, count + 1);
        return (sum + (length - count) * Limit) / length;
    }
}

namespace SimOracle.Reference.Numerics;

/// <summary>Inverts a monotone function to the last bit, at any scale.</summary>
internal static class Bisection
{
    /// <summary>The least positive double below 1e150 that passes a test which all larger ones pass.</summary>
    public static double Least(Func<double, bool> passes)
    {
        var (low, high) = (0L, BitConverter.DoubleToInt64Bits(1e150));
        while (high - low > 1)
        {
            var middle = low + (high - low) / 2;
            (low, high) = passes(BitConverter.Int64BitsToDouble(middle)) ? (low, middle) : (middle, high);
        }
        return BitConverter.Int64BitsToDouble(high);
    }
}

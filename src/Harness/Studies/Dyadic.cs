using System.Globalization;
using System.Numerics;

namespace SimOracle.Harness.Studies;

/// <summary>The exact number Mantissa·2^Exponent. Sums and products of doubles stay in this set, so totals kept in
/// it do not depend on the order of addition.</summary>
internal readonly record struct Dyadic(BigInteger Mantissa, int Exponent)
{
    /// <summary>Beyond the exponents of a double's fourth power.</summary>
    private const int MostExponent = 5000;

    public static Dyadic Of(double value)
    {
        if (value == 0)
            return default;
        var exponent = Math.ILogB(value) - 52;
        var mantissa = (long)Math.ScaleB(value, -exponent);
        var zeros = BitOperations.TrailingZeroCount(mantissa);
        return new(mantissa >> zeros, exponent + zeros);
    }

    public static implicit operator Dyadic(long value) => new(value, 0);

    public static Dyadic operator +(Dyadic a, Dyadic b) =>
        a.Mantissa.IsZero ? b
        : b.Mantissa.IsZero ? a
        : a.Exponent > b.Exponent ? b + a
        : new(a.Mantissa + (b.Mantissa << (b.Exponent - a.Exponent)), a.Exponent);

    public static Dyadic operator -(Dyadic a, Dyadic b) => a + b with { Mantissa = -b.Mantissa };

    public static Dyadic operator *(Dyadic a, Dyadic b) => new(a.Mantissa * b.Mantissa, a.Exponent + b.Exponent);

    /// <summary>This over another, to the precision of a double.</summary>
    public double Over(Dyadic divisor)
    {
        var (top, bottom) = (Leading(), divisor.Leading());
        return Math.ScaleB(top.Bits / bottom.Bits, top.Exponent - bottom.Exponent);
    }

    /// <summary>Reads the form of <see cref="ToString"/>.</summary>
    public static Dyadic? Parse(string text) =>
        text.Length < 2 * MostExponent && text.Split('p') is [var left, var right]
        && BigInteger.TryParse(left, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var mantissa)
        && int.TryParse(right, CultureInfo.InvariantCulture, out var exponent)
        && exponent is > -MostExponent and < MostExponent
            ? new(mantissa, exponent)
            : null;

    /// <summary>Mantissa, p, exponent, in lowest terms.</summary>
    public override string ToString()
    {
        var zeros = Mantissa.IsZero ? -Exponent : (int)BigInteger.TrailingZeroCount(Mantissa);
        return FormattableString.Invariant($"{Mantissa >> zeros}p{Exponent + zeros}");
    }

    private (double Bits, int Exponent) Leading()
    {
        var size = BigInteger.Abs(Mantissa);
        var excess = (int)size.GetBitLength() - 62;
        return (Mantissa.Sign * (double)(long)(size >> excess), Exponent + excess);
    }
}

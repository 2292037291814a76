using System.Globalization;

namespace SimOracle.Formats.Documents;

/// <summary>Writes a number with no more digits than its uncertainty supports.</summary>
internal static class Digits
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Count(double count) => count.ToString("#,0", Invariant);

    /// <summary>A number that was given and not measured, such as a level or a published figure.</summary>
    public static string Given(double value) => value.ToString("0.###############", Invariant) is var text
        && double.Parse(text, Invariant) == value && text.Length < 18 ? text : value.ToString("R", Invariant);

    public static string Significant(double value, int digits) =>
        value == 0 ? "0" : To(value, Math.Min(Exponent(value) - digits + 1, Exponent(value) < 9 ? 0 : int.MaxValue));

    /// <summary>The value, to the last place that its error justifies, or to <paramref name="more"/> beyond.</summary>
    public static string Within(double value, double? error, int more = 0) =>
        error > 0 && double.IsFinite(error.Value) ? To(value, Place(value, error.Value) - more) : Plain(value);

    /// <summary>As 0.749 ± 0.003, or 0.749(3) where room is short.</summary>
    public static string WithError(double value, double? error, bool brief = false)
    {
        if (error is not (> 0 and < double.PositiveInfinity and var spread) || spread < 1e-14 * Math.Abs(value))
            return Plain(value);
        var place = Place(value, spread);
        var power = Power(Math.Max(Math.Abs(value), spread));
        var (number, after) = (Fixed(value, place, power), power == 0 ? "" : $"e{power}");
        if (brief)
            return $"{number}({Fixed(spread, place, Math.Min(place, power))}){after}";
        var text = $"{number} ± {Fixed(spread, place, power)}";
        return power == 0 ? text : $"({text}){after}";
    }

    private static string Plain(double value) =>
        value == Math.Round(value) && Math.Abs(value) < 1e9 ? Count(value + 0.0) : Significant(value, 6);

    /// <summary>The power of ten of the error's first digit; of its second if the first is 1.</summary>
    private static int Place(double value, double error) =>
        Math.Max(Exponent(error / 1.95), value == 0 ? int.MinValue : Exponent(value) - 14);

    private static int Exponent(double value) => (int)Math.Max(-300, Math.Floor(Math.Log10(Math.Abs(value))));

    /// <summary>The power of ten to take out of a number too large or too small to write in full.</summary>
    private static int Power(double size) => size is >= 1e-4 and < 1e12 ? 0 : Exponent(size);

    private static string To(double value, int place) =>
        Power(Math.Max(Math.Abs(value), Math.Pow(10, place + 2))) is var power and not 0 && value != 0
            ? $"{Fixed(value, place, power)}e{power}"
            : Fixed(value, Math.Max(place, value == 0 ? -8 : place), 0);

    private static string Fixed(double value, int place, int power)
    {
        var (scaled, decimals) = (value / Math.Pow(10, power), power - place);
        if (decimals < 0)
            scaled = Math.Round(scaled / Math.Pow(10, -decimals)) * Math.Pow(10, -decimals);
        var text = scaled.ToString($"N{Math.Max(0, decimals)}", Invariant);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }
}

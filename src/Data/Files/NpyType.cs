using System.Globalization;

namespace SimOracle.Data.Files;

/// <summary>A NumPy type of real number, such as &lt;f8: its byte order, kind and size in bytes.</summary>
internal readonly record struct NpyType(bool BigEndian, char Kind, int Size)
{
    /// <summary>Text, padding, dates and complex numbers are only stepped over.</summary>
    public bool IsNumber => Kind is 'f' or 'i' or 'u' or 'b';

    public static NpyType Parse(string code, bool isField)
    {
        var bare = code.TrimStart('<', '>', '|', '=');
        if (bare is "f2" or "f4" or "f8" or "b1" or ['i' or 'u', '1' or '2' or '4' or '8'])
            return new(code[0] == '>', bare[0], bare[1] - '0');
        if (isField && bare is ['V' or 'S' or 'U' or 'M' or 'm' or 'c', .. var rest]
            && int.TryParse(rest.Split('[')[0], NumberStyles.None, CultureInfo.InvariantCulture, out var size)
            && size <= 10_000)
            return new(false, bare[0], bare[0] == 'U' ? 4 * size : size);
        throw new InputException($"the array's type {Quoted.Cell(code)} is not read. "
            + (isField ? "Leave that field out" : "Convert it with astype(float)") + ", and save it again.");
    }

    public double Decode(ReadOnlySpan<byte> bytes)
    {
        var bits = 0UL;
        for (var i = 0; i < Size; i++)
            bits = bits << 8 | bytes[BigEndian ? i : Size - 1 - i];
        var spare = 64 - 8 * Size;
        return (Kind, Size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            ('i', _) => (long)bits << spare >> spare,
            _ => (double)bits,
        };
    }
}

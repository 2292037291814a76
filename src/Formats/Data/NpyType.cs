using SimOracle.Harness;

namespace SimOracle.Formats.Data;

/// <summary>A NumPy type of real number, such as &lt;f8: its byte order, kind and size in bytes.</summary>
internal readonly record struct NpyType(bool BigEndian, char Kind, int Size)
{
    public static NpyType Parse(string code) => code switch
    {
        ['<' or '>' or '|' or '=', .. "f2" or "f4" or "f8" or "b1" or ['i' or 'u', '1' or '2' or '4' or '8']] =>
            new(code[0] == '>', code[1], code[2] - '0'),
        _ => throw new InputException(
            $"the array's type {Quoted.Cell(code)} is not read. Convert it with astype(float) and save it again."),
    };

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

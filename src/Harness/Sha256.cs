using System.Buffers.Binary;
using System.Globalization;

namespace SimOracle.Harness;

/// <summary>SHA-256, from FIPS 180-4. The runtime's own needs libssl on Linux, which a bare system lacks. It only
/// tells studies apart, and guards nothing.</summary>
internal static class Sha256
{
    private static readonly int[] Primes =
        [.. Enumerable.Range(2, 310).Where(n => Enumerable.Range(2, n - 2).All(factor => n % factor != 0))];

    private static readonly uint[] Constants = Array.ConvertAll(Primes, prime => Fraction(Math.Cbrt(prime)));

    public static string Hex(byte[] message)
    {
        var padded = new byte[(message.Length + 72) / 64 * 64];
        message.CopyTo(padded, 0);
        padded[message.Length] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(padded.AsSpan(^8), 8L * message.Length);
        var hash = Array.ConvertAll(Primes[..8], prime => Fraction(Math.Sqrt(prime)));
        foreach (var block in padded.Chunk(64))
            hash = [.. hash.Zip(Rounds(hash, block), (before, after) => before + after)];
        return string.Concat(hash.Select(word => word.ToString("x8", CultureInfo.InvariantCulture)));
    }

    private static uint Fraction(double root) => (uint)Math.ScaleB(root % 1, 32);

    private static uint Mixed(uint x, int a, int b) => uint.RotateRight(x, a) ^ uint.RotateRight(x, b);

    private static uint[] Rounds(uint[] state, byte[] block)
    {
        var w = new uint[64];
        var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
        for (var t = 0; t < 64; t++)
        {
            w[t] = t < 16 ? BinaryPrimitives.ReadUInt32BigEndian(block.AsSpan(4 * t))
                : (Mixed(w[t - 2], 17, 19) ^ w[t - 2] >> 10) + w[t - 7] + (Mixed(w[t - 15], 7, 18) ^ w[t - 15] >> 3)
                    + w[t - 16];
            var first = h + (Mixed(e, 6, 11) ^ uint.RotateRight(e, 25)) + (e & f ^ ~e & g) + Constants[t] + w[t];
            var second = (Mixed(a, 2, 13) ^ uint.RotateRight(a, 22)) + (a & b ^ a & c ^ b & c);
            (a, b, c, d, e, f, g, h) = (first + second, a, b, c, d + first, e, f, g);
        }

        return [a, b, c, d, e, f, g, h];
    }
}

namespace SimOracle.Reference.Numerics;

/// <summary>For gₖ = 1 + φ + … + φᵏ⁻¹: the last of the first n, their sum, and the sum of their squares.</summary>
/// <remarks>Found by doubling, since the closed forms lose their digits as φ nears 1.</remarks>
internal readonly record struct GeometricSums(int Count, double Last, double Sum, double Squares)
{
    public static GeometricSums Of(double phi, int count)
    {
        var one = new GeometricSums(1, 1, 1, 1);
        if (Valid.AtLeast(count, 1, "length") == 1)
            return one;
        var half = Of(phi, count / 2);
        var doubled = half.Then(half, phi);
        return count % 2 == 0 ? doubled : doubled.Then(one, phi);
    }

    /// <summary>Uses gₙ₊ₖ = gₙ + φⁿ·gₖ.</summary>
    private GeometricSums Then(GeometricSums next, double phi)
    {
        var power = Math.Pow(phi, Count);
        return new(
            Count + next.Count, Last + power * next.Last, Sum + next.Count * Last + power * next.Sum,
            Squares + next.Count * Last * Last + power * (2 * Last * next.Sum + power * next.Squares));
    }
}

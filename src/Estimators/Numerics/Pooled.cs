using System.Buffers;

namespace SimOracle.Estimators.Numerics;

/// <summary>A borrowed buffer, not cleared, which disposal gives back.</summary>
internal readonly ref struct Pooled
{
    private readonly double[] array;

    public Pooled(int length)
    {
        array = ArrayPool<double>.Shared.Rent(length);
        Span = array.AsSpan(0, length);
    }

    public Span<double> Span { get; }

    public static Pooled CopyOf(ReadOnlySpan<double> values)
    {
        var copy = new Pooled(values.Length);
        values.CopyTo(copy.Span);
        return copy;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(array);
}

using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Quadratic;

/// <summary>The average, over batches or over all windows, of a function of the standardized time series
/// T(k/m) = k(Ȳₘ − Ȳₖ)/√m.</summary>
public abstract record StandardizedForm : QuadraticForm
{
    private protected StandardizedForm(int size, bool overlapping) =>
        (Size, Overlapping) = (Valid.AtLeast(size, 2, "size"), overlapping);

    /// <summary>The batch size m.</summary>
    public int Size { get; }

    /// <summary>Whether all n−m+1 windows are used.</summary>
    public bool Overlapping { get; }

    /// <summary>The number of batches when they do not overlap; null for as many as fit.</summary>
    public int? Batches { get; init => field = value is { } count ? Valid.AtLeast(count, 1, "batches") : null; }

    /// <inheritdoc/>
    public override long LeastLength => (long)(Batches ?? 1) * Size;

    internal override void AddTo(double[,] matrix, double weight)
    {
        var batch = new double[Size, Size];
        AddBatchTo(batch);
        var n = matrix.GetLength(0);
        var (count, shift) = Overlapping ? (n - Size + 1, 1) : (Batches ?? n / Size, Size);
        for (var start = 0; start < count * shift; start += shift)
        {
            for (var i = 0; i < Size; i++)
                Rows.AddScaled(Rows.Of(matrix, start + i)[start..], weight / count, Rows.Of(batch, i));
        }
    }

    /// <summary>Adds the m×m matrix of the estimate from one batch.</summary>
    private protected abstract void AddBatchTo(double[,] batch);

    /// <summary>The coefficients of T(k/m).</summary>
    private protected double[] Bridge(int k) => Array.ConvertAll(Deviation(0, k, Size), c => -k * c / Math.Sqrt(Size));
}

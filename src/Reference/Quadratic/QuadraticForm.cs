namespace SimOracle.Reference.Quadratic;

/// <summary>An estimator of the TAVC that is a quadratic form x′Qx in the data, with Q·1 = 0.</summary>
/// <remarks>Each form builds Q straight from the estimator's definition, and separately works out tr(QΣ)
/// without Q, so that either route checks the other.</remarks>
public abstract record QuadraticForm
{
    /// <summary>The longest run for which an n×n matrix is built.</summary>
    public const int MatrixLimit = 2048;

    private protected QuadraticForm()
    {
    }

    /// <summary>Whether some data gives a negative estimate.</summary>
    public virtual bool CanBeNegative => false;

    /// <summary>The shortest run on which the estimator is defined.</summary>
    public abstract long LeastLength { get; }

    /// <summary>The symmetric matrix Q for a run of <paramref name="length"/> values.</summary>
    public double[,] Matrix(int length)
    {
        CheckLength(length);
        var matrix = new double[Valid.Between(length, 2, MatrixLimit, "the length of a matrix"), length];
        AddTo(matrix, 1);
        return matrix;
    }

    internal void CheckLength(int length) =>
        Valid.That(length >= LeastLength,
            $"This estimator needs at least {LeastLength} values, and length is {length}.");

    /// <summary>Adds <paramref name="weight"/>·Q to an n×n matrix.</summary>
    internal abstract void AddTo(double[,] matrix, double weight);

    /// <summary>tr(QΣ), in O(n log n) time at most.</summary>
    internal abstract double Expectation(StationaryRun run);

    /// <summary>Adds the matrix of weight·(c′x)².</summary>
    private protected static void AddSquare(double[,] matrix, double weight, double[] c)
    {
        for (var i = 0; i < c.Length; i++)
            Numerics.Rows.AddScaled(Numerics.Rows.Of(matrix, i), weight * c[i], c);
    }

    /// <summary>The coefficients of: the mean of <paramref name="size"/> values from <paramref name="start"/>,
    /// less the mean of the first <paramref name="all"/>.</summary>
    private protected static double[] Deviation(int start, int size, int all) =>
        [.. Enumerable.Range(0, all).Select(i => (i >= start && i < start + size ? 1.0 / size : 0) - 1.0 / all)];
}

namespace SimOracle.Workers;

/// <summary>Gives so many further values of a run, or null if it cannot.</summary>
internal delegate double[]? Source(double count);

/// <summary>What a function is given in one call: an array or a source, and the numbers that its
/// <see cref="Signature"/> names.</summary>
internal readonly ref struct Request(Matrix x, params double[] numbers)
{
    public Request(Source source, params double[] numbers)
        : this(new Matrix([], 1), numbers) => Source = source;

    public Matrix X { get; } = x;

    public double[] Numbers { get; } = numbers;

    public Source? Source { get; }

    /// <summary>The columns as a candidate's process is told them: none stands for a source.</summary>
    public int Columns => Source is null ? X.Columns : 0;
}

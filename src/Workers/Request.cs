namespace SimOracle.Workers;

/// <summary>A run that a candidate draws from until it is satisfied.</summary>
/// <param name="Draw">Gives so many further values, or null if it cannot.</param>
/// <param name="Precision">The relative half-width that is wanted.</param>
internal sealed record Source(Func<double, double[]?> Draw, double Precision);

/// <summary>What a candidate is given in one call: the level, and either data or a source.</summary>
internal readonly ref struct Request(Matrix x, double level)
{
    public Request(Source source, double level)
        : this(new Matrix([], 1), level) => Source = source;

    public Matrix X { get; } = x;

    public double Level { get; } = level;

    public Source? Source { get; }

    /// <summary>The columns as a candidate's process is told them: none stands for a source.</summary>
    public int Columns => Source is null ? X.Columns : 0;
}

namespace SimOracle.Workers;

/// <summary>A function that is given each matrix with its rows as columns.</summary>
internal sealed class TransposedFunction(Function inner) : Function
{
    public override double[] Call(Request request)
    {
        var (rows, columns) = (request.X.Rows, request.X.Columns);
        var values = new double[rows * columns];
        for (var i = 0; i < values.Length; i++)
            values[i] = request.X.Values[i % columns * rows + i / columns];
        return inner.Call(new(new Matrix(values, rows) { AsIntegers = request.X.AsIntegers }, request.Numbers));
    }
}

using System.Runtime.InteropServices;

namespace SimOracle.Workers;

/// <summary>A delegate's own copy of a request.</summary>
internal sealed record Arguments(double[] Values, int ColumnCount, double[] Numbers, Source? Source)
{
    public double[][] Columns
    {
        get
        {
            var rows = Values.Length / ColumnCount;
            return [.. Enumerable.Range(0, ColumnCount).Select(i => Values[(i * rows)..((i + 1) * rows)])];
        }
    }

    public Func<int, double[]> Draw =>
        count => Source!(count) ?? throw new InvalidOperationException("the source gives no more values");
}

/// <summary>A delegate, called on a copy of the data and on one thread at a time, since it may not be thread-safe.
/// </summary>
internal sealed class InProcessFunction(Func<Arguments, double[]> function) : Function
{
    private readonly Lock calling = new();

    public override double[] Call(Request request)
    {
        var copy = request.X.Values.ToArray();
        try
        {
            lock (calling)
                return function(new(copy, request.X.Columns, request.Numbers, request.Source));
        }
        catch (Exception error) when (error is not CandidateException)
        {
            throw new CandidateException(
                Fault.Refused, Printable.Excerpt($"{error.GetType().Name}: {error.Message}"));
        }
        finally
        {
            if (!MemoryMarshal.AsBytes(request.X.Values).SequenceEqual(MemoryMarshal.AsBytes(copy.AsSpan())))
                ChangedInput();
        }
    }
}

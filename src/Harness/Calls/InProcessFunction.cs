using System.Runtime.InteropServices;

namespace SimOracle.Harness.Calls;

/// <summary>
/// A delegate, called on a copy of the data and on one thread at a time, since it may not be thread-safe.
/// </summary>
internal sealed class InProcessFunction(Func<double[], int, double, double[]> function) : Function
{
    private readonly Lock calling = new();

    public override double[] Call(ReadOnlySpan<double> data, int columns, double level)
    {
        var copy = data.ToArray();
        try
        {
            lock (calling)
                return function(copy, columns, level);
        }
        catch (Exception error) when (error is not CandidateException)
        {
            throw new CandidateException(
                Fault.Refused, WireProtocol.Excerpt($"{error.GetType().Name}: {error.Message}"));
        }
        finally
        {
            if (!MemoryMarshal.AsBytes(data).SequenceEqual(MemoryMarshal.AsBytes(copy.AsSpan())))
                ChangedInput();
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>Lindley's recursion for the delays at a single server: D′ = max(0, D + service − gap).</summary>
internal static class Lindley
{
    private const int Chunk = 512;

    /// <summary>Fills the delays of a queue with Poisson arrivals, from the first customer's.</summary>
    /// <param name="delays">Where they go.</param>
    /// <param name="first">The first customer's delay.</param>
    /// <param name="arrivals">Gives the gap after each customer.</param>
    /// <param name="meanGap">The mean of those gaps.</param>
    /// <param name="services">Gives each customer's service time.</param>
    /// <param name="service">The inverse distribution function of a service time.</param>
    public static void Delays<TService>(
        Span<double> delays, double first, RandomStream arrivals, double meanGap, RandomStream services,
        TService service)
        where TService : struct, IElementwise
    {
        Span<double> gaps = stackalloc double[Chunk];
        while (!delays.IsEmpty)
        {
            var chunk = delays[..Math.Min(Chunk, delays.Length)];
            services.Fill(chunk, service);
            arrivals.Exponentials(gaps[..chunk.Length], meanGap);
            Subtract(chunk, gaps);
            first = Recur(chunk, first);
            delays = delays[chunk.Length..];
        }
    }

    /// <summary>Replaces service times by delays, from the first customer's, and returns the next customer's.</summary>
    public static double FromServices(Span<double> values, double first, RandomStream arrivals, double meanGap)
    {
        arrivals.Merge(values, new LessGap(meanGap));
        return Recur(values, first);
    }

    /// <summary>Replaces each customer's service minus following gap by that customer's delay, and returns the
    /// next customer's. Give it an even count in every call but a run's last.</summary>
    /// <remarks>Two customers are taken at a step, which halves the chain of dependent operations.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Recur(Span<double> increments, double delay)
    {
        var i = 0;
        for (; i < increments.Length - 1; i += 2)
        {
            double a = increments[i], b = increments[i + 1];
            increments[i] = delay;
            increments[i + 1] = double.MaxNative(delay + a, 0);
            delay = double.MaxNative(delay + (a + b), double.MaxNative(b, 0));
        }
        if (i < increments.Length)
            (increments[i], delay) = (delay, double.MaxNative(delay + increments[i], 0));
        return delay;
    }

    /// <summary>A customer who finds the server idle starts a cycle.</summary>
    public static void MarkCycles(Run run)
    {
        var starts = run.CycleStarts;
        var delays = run.Values;
        for (var i = 0; i < starts.Length; i++)
            starts[i] = delays[i] == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(Span<double> values, ReadOnlySpan<double> amounts)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(values);
        var right = MemoryMarshal.Cast<double, Vector<double>>(amounts);
        for (var i = 0; i < left.Length; i++)
            left[i] -= right[i];
        for (var i = left.Length * Vector<double>.Count; i < values.Length; i++)
            values[i] -= amounts[i];
    }

    private readonly struct LessGap(double mean) : IPairwise
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> value, Vector<double> uniform) =>
            value - new ExponentialQuantile(mean).Of(uniform);
    }
}

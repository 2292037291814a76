using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Queues;

/// <summary>Lindley's recursion for the delays at a single server: D′ = max(0, D + service − gap).</summary>
/// <remarks>Customers are taken two at a step, which halves the chain of dependent operations. So a run that is made
/// in pieces needs an even count in every piece but its last.</remarks>
internal static class Lindley
{
    // Short enough to stay in the first-level cache between the passes.
    private const int Chunk = 1536;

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
        where TService : struct, IElementwise => Serve(delays, first, arrivals, meanGap, services, service);

    /// <summary>Replaces service times by delays, from the first customer's, and returns the next customer's.</summary>
    public static double FromServices(Span<double> values, double first, RandomStream arrivals, double meanGap) =>
        Serve(values, first, arrivals, meanGap, services: null, default(Unchanged));

    /// <summary>Replaces each customer's service minus following gap by that customer's delay, and returns the
    /// next customer's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Recur(Span<double> increments, double delay)
    {
        var i = 0;
        for (; i < increments.Length - 1; i += 2)
            delay = Step(ref increments[i], ref increments[i + 1], delay);
        if (i < increments.Length)
            (increments[i], delay) = (delay, double.MaxNative(delay + increments[i], 0));
        return delay;
    }

    /// <summary><see cref="Recur"/> on eight runs at once, from their first customers' delays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RecurInLanes(EightRuns eight, Vector512<double> delay)
    {
        var tile = default(LaneTile);
        for (var i = 0; i < eight.Length; i += EightRuns.Count)
        {
            tile.Read(eight.Values, i);
            delay = Step(ref tile.V0, ref tile.V1, delay);
            delay = Step(ref tile.V2, ref tile.V3, delay);
            delay = Step(ref tile.V4, ref tile.V5, delay);
            delay = Step(ref tile.V6, ref tile.V7, delay);
            tile.Write(eight.Values, i);
        }
    }

    /// <summary>Fills a multiple of eight values with exponential service times less the gaps that follow them.
    /// </summary>
    /// <remarks>Both generators stay in registers, of which only AVX-512 has enough.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Increments(
        Span<double> values, RandomStream arrivals, double meanGap, RandomStream services, double meanService)
    {
        UniformLanes forServices = services.Lanes(), forGaps = arrivals.Lanes();
        ExponentialQuantile service = new(meanService), gap = new(meanGap);
        foreach (ref var increments in MemoryMarshal.Cast<double, Vector512<double>>(values))
            increments = service.Of(forServices.Next()) - gap.Of(forGaps.Next());
    }

    /// <summary>A customer who finds the server idle starts a cycle.</summary>
    public static void MarkCycles(Run run)
    {
        var starts = run.CycleStarts;
        var delays = run.Values;
        for (var i = 0; i < starts.Length; i++)
            starts[i] = delays[i] == 0;
    }

    /// <summary>With no stream of services, the values already hold what the service times are made from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static double Serve<TService>(
        Span<double> values, double delay, RandomStream arrivals, double meanGap, RandomStream? services,
        TService service)
        where TService : struct, IElementwise
    {
        Span<double> uniforms = stackalloc double[Chunk];
        while (!values.IsEmpty)
        {
            var count = Math.Min(Chunk, values.Length);
            services?.Uniforms(values[..count]);
            arrivals.Uniforms(uniforms[..count]);
            delay = InvertAndRecur(values[..count], service, uniforms, new(meanGap), delay);
            values = values[count..];
        }
        return delay;
    }

    /// <summary>The recursion waits on its own results and leaves the processor idle, so it shares a loop with the
    /// logarithms, a few vectors behind them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double InvertAndRecur<TService>(
        Span<double> values, TService service, ReadOnlySpan<double> uniforms, ExponentialQuantile gap, double delay)
        where TService : struct, IElementwise
    {
        const int behind = 4;
        var vectors = MemoryMarshal.Cast<double, Vector512<double>>(values);
        var draws = MemoryMarshal.Cast<double, Vector512<double>>(uniforms)[..vectors.Length];
        for (var i = 0; i < vectors.Length; i++)
        {
            var increments = service.Of(vectors[i]) - gap.Of(draws[i]);
            vectors[i] = increments;
            if (i < behind)
                continue;
            ref var ready = ref Unsafe.As<Vector512<double>, double>(ref vectors[i - behind]);
            delay = Step(ref ready, ref Unsafe.Add(ref ready, 1), delay);
            delay = Step(ref Unsafe.Add(ref ready, 2), ref Unsafe.Add(ref ready, 3), delay);
            delay = Step(ref Unsafe.Add(ref ready, 4), ref Unsafe.Add(ref ready, 5), delay);
            delay = Step(ref Unsafe.Add(ref ready, 6), ref Unsafe.Add(ref ready, 7), delay);
        }
        for (var i = vectors.Length * Vector512<double>.Count; i < values.Length; i++)
            values[i] = Elementwise.Apply(values[i], service) - Elementwise.Apply(uniforms[i], gap);
        return Recur(values[(Math.Max(0, vectors.Length - behind) * Vector512<double>.Count)..], delay);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Step(ref double first, ref double second, double delay)
    {
        double a = first, b = second;
        first = delay;
        second = double.MaxNative(delay + a, 0);
        return double.MaxNative(delay + (a + b), double.MaxNative(b, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Step(
        ref Vector512<double> first, ref Vector512<double> second, Vector512<double> delay)
    {
        Vector512<double> a = first, b = second;
        first = delay;
        second = Vector512.MaxNative(delay + a, default);
        return Vector512.MaxNative(delay + (a + b), Vector512.MaxNative(b, default));
    }

    private readonly struct Unchanged : IElementwise
    {
        public Vector512<double> Of(Vector512<double> x) => x;
    }
}

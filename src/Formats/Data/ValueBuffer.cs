using System.Runtime.InteropServices;

namespace SimOracle.Formats.Data;

/// <summary>Collects an unknown number of values into one array, at little over 8 bytes each.</summary>
/// <remarks>A growing list would need up to three times that. Full chunks wait outside the managed heap, so that
/// each goes back to the system as soon as it has been copied into the final array.</remarks>
internal sealed class ValueBuffer : IDisposable
{
    private const int Chunk = 1 << 15;

    private readonly Queue<nint> full = [];
    private double[] last = new double[16];
    private int used;

    public int Count => full.Count * Chunk + used;

    public void Add(double value)
    {
        if (used == Chunk)
        {
            var chunk = Marshal.AllocHGlobal(Chunk * sizeof(double));
            Marshal.Copy(last, 0, chunk, Chunk);
            full.Enqueue(chunk);
            used = 0;
        }
        else if (used == last.Length)
        {
            Array.Resize(ref last, 2 * used);
        }
        last[used++] = value;
    }

    /// <summary>Hands over the values, leaving the buffer empty.</summary>
    public double[] Drain()
    {
        var values = GC.AllocateUninitializedArray<double>(Count);
        var at = 0;
        for (; full.TryDequeue(out var chunk); at += Chunk)
        {
            Marshal.Copy(chunk, values, at, Chunk);
            Marshal.FreeHGlobal(chunk);
        }
        Array.Copy(last, 0, values, at, used);
        used = 0;
        return values;
    }

    public void Dispose()
    {
        while (full.TryDequeue(out var chunk))
            Marshal.FreeHGlobal(chunk);
    }
}

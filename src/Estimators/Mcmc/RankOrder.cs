using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Mcmc;

/// <summary>The order of a set of values, from which come their normal scores: Φ⁻¹((r − 3/8)/(n + 1/4)) for the rank r,
/// averaged over ties.</summary>
/// <remarks>Sorting is most of the cost of R-hat, and the runtime has only a comparison sort, hence this radix
/// sort. The ranks of the distances from a centre need no second one.</remarks>
internal readonly ref struct RankOrder
{
    private const int DigitBits = 11, Digits = 3, ShortestForRadix = 256, LongestKept = 1 << 18;

    [ThreadStatic]
    private static (int Count, double[] Scores) lastTable;

    private readonly Pooled sorted, entries;

    /// <summary>The scores of the lower half of the ranks. The rest mirror them.</summary>
    private readonly double[] table;

    public RankOrder(ReadOnlySpan<double> values)
    {
        sorted = new(values.Length);
        entries = new(values.Length);
        table = TableFor(values.Length);
        var origin = values[0];
        var places = Places;
        for (var i = 0; i < values.Length; i++)
            places[i] = (values.Length < ShortestForRadix ? 0 : Leading(values[i] - origin)) | (uint)i;
        SortByLeadingBits(places, MemoryMarshal.Cast<double, ulong>(sorted.Span));
        for (var i = 0; i < values.Length; i++)
            sorted.Span[i] = values[Index(i)];
        SortWithinEqualBits();
    }

    /// <summary>In order of value: the leading bits of each, above its index.</summary>
    private Span<ulong> Places => MemoryMarshal.Cast<double, ulong>(entries.Span);

    /// <summary>Writes each value's normal score at its own index.</summary>
    public void WriteScores(Span<double> scores)
    {
        var values = sorted.Span;
        for (int first = 0, end; first < values.Length; first = end)
        {
            for (end = first + 1; end < values.Length && values[end] == values[first];)
                end++;
            var score = Score(first, end - first);
            for (var i = first; i < end; i++)
                scores[Index(i)] = score;
        }
    }

    /// <summary>The same for the distances from a centre, by walking outward from it in both directions.</summary>
    public void WriteFoldedScores(Span<double> scores, double centre)
    {
        var values = sorted.Span;
        var found = values.BinarySearch(centre);
        for (int high = found < 0 ? ~found : found, low = high; high - low < values.Length;)
        {
            var distance = Math.Min(
                low > 0 ? centre - values[low - 1] : double.MaxValue,
                high < values.Length ? values[high] - centre : double.MaxValue);
            var (lower, higher) = (low, high);
            while (lower > 0 && centre - values[lower - 1] <= distance)
                lower--;
            while (higher < values.Length && values[higher] - centre <= distance)
                higher++;
            var score = Score(high - low, higher - lower - (high - low));
            while (low > lower)
                scores[Index(--low)] = score;
            while (high < higher)
                scores[Index(high++)] = score;
        }
    }

    /// <summary>The quantile that interpolates between order statistics, as R's default does.</summary>
    public double Quantile(double p)
    {
        var place = 1 + (sorted.Span.Length - 1) * p;
        var (below, share) = (sorted.Span[(int)place - 1], place - (int)place);
        return share == 0 || sorted.Span[(int)place] == below
            ? below
            : (1 - share) * below + share * sorted.Span[(int)place];
    }

    public void Dispose()
    {
        sorted.Dispose();
        entries.Dispose();
    }

    private static double ScoreAt(double rank, int count) => Normal.InvCDF(0, 1, (rank - 0.375) / (count + 0.25));

    /// <summary>A study asks for the same count in trial after trial.</summary>
    private static double[] TableFor(int count)
    {
        if (lastTable.Count == count)
            return lastTable.Scores;
        var scores = new double[(count + 1) / 2];
        for (var i = 0; i < scores.Length; i++)
            scores[i] = ScoreAt(i + 1, count);
        lastTable = count <= LongestKept ? (count, scores) : lastTable;
        return scores;
    }

    /// <summary>The first 33 bits of a double, changed so that they sort as it does.</summary>
    private static ulong Leading(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return (ulong)(bits ^ (bits >> 63 | long.MinValue)) & ~(ulong)int.MaxValue;
    }

    private static void SortByLeadingBits(Span<ulong> places, Span<ulong> spare)
    {
        if (places.Length < ShortestForRadix)
            return;
        Span<int> starts = stackalloc int[1 << DigitBits];
        Span<ulong> from = places, to = spare;
        for (var shift = 64 - Digits * DigitBits; shift < 64; shift += DigitBits)
        {
            starts.Clear();
            foreach (var place in from)
                starts[(int)(place >> shift) & (1 << DigitBits) - 1]++;
            for (int digit = 0, total = 0; digit < starts.Length; digit++)
                (starts[digit], total) = (total, total + starts[digit]);
            foreach (var place in from)
                to[starts[(int)(place >> shift) & (1 << DigitBits) - 1]++] = place;
            var filled = to;
            to = from;
            from = filled;
        }

        from.CopyTo(places);
    }

    private int Index(int place) => (int)(Places[place] & int.MaxValue);

    private void SortWithinEqualBits()
    {
        var places = Places;
        for (int first = 0, end; first < places.Length; first = end)
        {
            var isSorted = true;
            for (end = first + 1; end < places.Length && (places[end] ^ places[first]) <= int.MaxValue; end++)
                isSorted &= sorted.Span[end - 1] <= sorted.Span[end];
            if (!isSorted)
                sorted.Span[first..end].Sort(places[first..end]);
        }
    }

    /// <summary>The score of so many tied values, with so many before them.</summary>
    private double Score(int before, int tied)
    {
        var (count, middle) = (sorted.Span.Length, before + tied / 2);
        return tied % 2 == 0 ? ScoreAt(middle + 0.5, count)
            : middle < table.Length ? table[middle]
            : -table[count - 1 - middle];
    }
}

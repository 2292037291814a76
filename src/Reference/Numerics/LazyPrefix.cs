namespace SimOracle.Reference.Numerics;

/// <summary>A costly sequence, of which each term is computed once and only when it is asked for. A NaN in it means
/// that
/// the rest is not known.</summary>
internal sealed class LazyPrefix(Func<IEnumerable<double>> sequence)
{
    private readonly List<double> known = [];
    private IEnumerator<double>? rest;

    /// <summary>So many terms, or all that there are; null if they are not all known.</summary>
    public List<double>? Take(int count)
    {
        lock (known)
        {
            rest ??= sequence().GetEnumerator();
            while (known.Count < count && known is not [.., double.NaN] && rest.MoveNext())
                known.Add(rest.Current);
            var prefix = known[..Math.Min(count, known.Count)];
            return prefix is [.., double.NaN] ? null : prefix;
        }
    }
}

using SimOracle.Harness.Samples;

namespace SimOracle.Data;

/// <summary>Makes one table of several chains of the same model.</summary>
internal static class ChainJoin
{
    public static DataSet Of(IReadOnlyList<DataSet> parts)
    {
        if (parts is [var only])
            return only;
        if (parts.FirstOrDefault(part => part.Run is not null && !part.AreChains) is { } divided)
            throw new InputException(
                $"{divided.Source} holds several runs itself, so it cannot be one chain of several.");
        var (first, byName) = (parts[0], parts.Select(part => part.Columns.ToLookup(column => column.Name)).ToList());
        var shared = first.Columns.Where(column => byName.TrueForAll(part => part.Contains(column.Name))).ToList();
        var others = byName.SelectMany(part => part.Select(column => column.Key))
            .Except(shared.Select(column => column.Name)).ToList();
        if (others.Count > 0 && parts.All(part => part.Doubts.Count == 0) || shared.Count == 0)
        {
            throw new InputException(
                $"{string.Join(", ", parts.Select(part => part.Source).Distinct())} are not chains of one "
                + $"model: column {Quoted.List(others)} is not in all of them. Choose shared ones with --column.");
        }

        if (parts.FirstOrDefault(
            part => part.Columns.DistinctBy(column => column.Values.Length).Count() > 1) is { } ragged)
            throw new InputException($"the columns of {ragged.Source} differ in length. Choose one with --column.");
        if (parts.Sum(part => (double)part.Columns[0].Values.Length) * shared.Count > DataLimits.Values)
            throw DataLimits.TooManyValues();
        DataColumn? Joined(Func<int, DataColumn?> of) => of(0) is { } column
            ? column with { Values = Concatenated([.. parts.Select((_, i) => of(i)!.Values)]) }
            : null;
        return first with
        {
            Source = string.Join(", ", parts.Select(part => part.Source).Distinct()),
            Columns = [.. shared.Select(column => Joined(i => byName[i][column.Name].First())!)],
            Time = Joined(i => parts[i].Time),
            Cycle = Joined(i => parts[i].Cycle),
            Run = Numbers(parts),
            AreChains = true,
            Notes = [.. parts.SelectMany(part => part.Notes).Distinct()],
            Doubts = [.. parts.SelectMany(
                part => part.Doubts.Select(doubt => $"{part.Source}: {doubt}".TrimStart(':', ' ')))],
        };
    }

    /// <summary>The column that numbers so many chains of one length, which stand one after another.</summary>
    public static DataColumn Numbers(int chains, int draws) =>
        new("chain", [.. Enumerable.Range(0, chains * draws).Select(row => row / draws + 1.0)]);

    private static DataColumn Numbers(IReadOnlyList<DataSet> parts)
    {
        var numbers = new Dictionary<(int, double), double>();
        double Number(int part, double chain) =>
            numbers.TryAdd((part, chain), numbers.Count + 1) ? numbers.Count : numbers[(part, chain)];
        return new("chain", [.. parts.SelectMany((part, i) => part.Run?.Values.Select(chain => Number(i, chain))
            ?? Enumerable.Repeat(Number(i, 0), part.Columns[0].Values.Length))]);
    }

    private static double[] Concatenated(double[][] pieces)
    {
        var (whole, done) = (GC.AllocateUninitializedArray<double>(pieces.Sum(piece => piece.Length)), 0);
        foreach (var piece in pieces)
        {
            piece.CopyTo(whole, done);
            done += piece.Length;
        }

        return whole;
    }
}

using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Catalogs.BuiltIn;

namespace SimOracle.Harness.Checks.Recognition;

/// <summary>The built-in specs that a candidate is compared with, plainest first.</summary>
internal static class KnownMethods
{
    /// <summary>Methods that need no batching to be guessed, with the conventions of released packages.</summary>
    public static IReadOnlyList<string> Variants { get; } =
    [
        .. from entry in EstimatorCatalog.All.Entries
           from settings in entry.Variants ?? []
           select Spec.With(entry.Name, settings),
    ];

    /// <summary>Methods that are given a batching, each with its conventions.</summary>
    public static IReadOnlyList<BatchedMethod> Batched { get; } =
    [
        .. EstimatorCatalog.All.Entries.Where(entry => entry.BatchConventions is not null)
            .Select((entry, place) => new BatchedMethod(entry.Name, AnySize: place < 2, [.. entry.BatchConventions!])),
    ];

    /// <summary>Those that answer the candidate's question, after one that is already suspected.</summary>
    public static IEnumerable<(string Spec, Method Method)> For(Examination exam, string? first) =>
        from plain in new[] { first }.OfType<string>().Concat(Variants).Distinct()
        from spec in exam.Kind.UsesLevel ? Combinations(plain, ["", "critical=z"]) : [plain]
        let method = TryCreate(exam, spec)
        where method is not null && method.Detects == exam.Method.Detects
        select (exam.SpecFor(spec), method);

    /// <summary>Null if the spec is not valid, or answers another question than the candidate does.</summary>
    public static Method? TryCreate(Examination exam, string spec)
    {
        try
        {
            return exam.BuiltIn(spec) is var method && exam.IsComparableWith(method) ? method : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The same method with the batchings next to its own at a length; none if it has no batches.</summary>
    public static IEnumerable<string> OtherBatchings(string spec, int length)
    {
        var parsed = Spec.Parse(spec);
        if (!Batched.Any(family => family.Name == parsed.Name))
            return [];
        var rest =
            parsed with { Pairs = [.. parsed.Pairs.Where(pair => pair.Key is not ("rule" or "size" or "batches"))] };
        var (count, size) = BatchesOf(parsed, length);
        return Enumerable.Range(-2, 5).SelectMany(
            step => Combinations(rest.ToString(), [$"size={size + step}", $"batches={count + step}"]));
    }

    /// <summary>The share of a run that a method's whole batches cover; 1 if it has none.</summary>
    public static double ShareInBatches(string spec, int length)
    {
        var parsed = Spec.Parse(spec);
        if (!Batched.Any(family => family.Name == parsed.Name))
            return 1;
        var (count, size) = BatchesOf(parsed, length);
        return (double)count * size / length;
    }

    private static (int Count, int Size) BatchesOf(Spec spec, int length) =>
        CommonKeys.ReadBatching(new(spec, EstimatorCatalog.All.Find(spec.Name).Keys)).For(length, 1, 1);

    private static IEnumerable<string> Combinations(string spec, string[] settings) =>
        settings.Select(setting => Spec.With(spec, setting));

    /// <summary>A method and its conventions. The commonest ones, which the catalog lists first, are
    /// tried at any batch size.</summary>
    internal sealed record BatchedMethod(string Name, bool AnySize, params string[] Conventions)
    {
        private const int MostBatches = 100, MostSmallSize = 130;

        private static readonly string[] Rules = ["", "rule=sqrt", "rule=cbrt", "rule=two-thirds"];

        /// <summary>For each batching that suits this length, the specs that differ only in convention.</summary>
        public IEnumerable<string[]> At(int length) => Rules
            .Concat(Enumerable.Range(1, MostBatches).Select(count => $"batches={count}"))
            .Concat(Enumerable.Range(1, length / 2)
                .Where(size => AnySize || size <= MostSmallSize || size % 50 == 0)
                .Select(size => $"size={size}"))
            .Select(batching => Spec.With(Name, batching))
            .Select(spec => Array.ConvertAll(Conventions, convention => Spec.With(spec, convention)));
    }
}

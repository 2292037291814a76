using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Catalogs.BuiltIn;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Specs;

namespace SimOracle.Harness.Checks.Identity;

/// <summary>The built-in specs that a candidate is compared with, plainest first.</summary>
internal static class KnownMethods
{
    /// <summary>Methods that choose their own batches or lags.</summary>
    public static IReadOnlyList<string> Adaptive { get; } =
    [
        "iid", "autoregressive", "autoregressive:order=fishman", "initial-sequence", "initial-sequence:shape=positive",
        "initial-sequence:shape=convex", "heidelberger-welch", "heidelberger-welch:points=50", "least-mse-batch-means",
        "least-mse-batch-means:overlap=yes", "fishman", "kleijnen", "lbatch", "abatch", "skart", "arma", "auto",
        "autoregressive:order=bic",
        "vehtari", "vehtari:split=no", "sokal", "wolff", "wolff:factor=1.5", "reblocking", "statistical-inefficiency",
        "statistical-inefficiency:fast=yes", "cosines", "fixed-b",
        .. Combinations("andrews", ["", "window=bartlett", "window=parzen"], ["", "prewhiten=no"], ["", "adjust=no"]),
        .. Combinations("newey-west", ["", "prewhiten=no"], ["", "adjust=no"]),
    ];

    /// <summary>Those for any data and any kind of answer, with the conventions of released packages.</summary>
    private static IReadOnlyList<string> Others { get; } =
    [
        .. Combinations(
            "vehtari", ["", "split=no"], ["", "last-lag=no"], ["", "bound=no"], ["", "of=sd,deviations=absolute"]),
        .. Combinations("sokal", ["factor=4", "factor=6", "factor=10"]),
        .. Combinations("replicated-batch-means", ["", "rule=cbrt", "size=100"], ["", "lugsail=yes"]),
        "replications", "rhat",
        .. Combinations("rhat", ["form=classic", "form=split", "form=rank", "form=folded", "form=vats-knudson"]),
        .. Combinations("rhat:form=gelman-rubin", ["", "burn-in=no"], ["", "correction=no"]),
        .. Combinations("rhat:form=nested", ["", "groups=4", "groups=8"]),
        "mser", "mser-5", "heidelberger-welch-rule", "change-point", "chodera", "chodera:fast=no", "raftery-lewis",
        "geweke", "schruben-singh-tierney", "schruben-maximum", "cramer-von-mises-test",
    ];

    /// <summary>Methods that are given a batching, each with its conventions.</summary>
    public static IReadOnlyList<Family> Batched { get; } =
    [
        new("batch-means", AnySize: true, "", "leftover=drop", "leftover=start", "centre=all"),
        new("overlapping-batch-means", AnySize: true, "", "factor=windows", "factor=length"),
        new("spectral", AnySize: false, "", "window=parzen", "window=tukey-hanning", "window=flat-top"),
        new("lugsail", AnySize: false, "", "overlap=yes"),
        new("area", AnySize: false, "", "weight=quadratic", "weight=cosine", "overlap=yes"),
        new("cramer-von-mises", AnySize: false, "", "weight=quadratic"),
        new("area-batch-means", AnySize: false, ""),
    ];

    /// <summary>N-Skart takes its skewness from a handful of batches in runs of a check's length.</summary>
    public static bool IsWideByDesign(Spec method) => method.Name == "skart";

    /// <summary>Those that answer the candidate's question, after one that is already suspected.</summary>
    public static IEnumerable<(string Spec, Method Method)> For(CheckedCandidate candidate, string? first) =>
        from plain in new[] { first }.OfType<string>().Concat(Adaptive).Concat(Others).Distinct()
        from spec in candidate.Kind.UsesLevel ? Combinations(plain, ["", "critical=z"]) : [plain]
        let method = TryCreate(candidate, spec)
        where method is not null && method.Detects == candidate.Method.Detects
        select (candidate.SpecFor(spec), method);

    /// <summary>Null if the spec is not valid, or answers another question than the candidate does.</summary>
    public static Method? TryCreate(CheckedCandidate candidate, string spec)
    {
        try
        {
            return candidate.BuiltIn(spec) is var method && candidate.IsComparableWith(method) ? method : null;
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

    /// <summary>A spec with each choice of one setting from every list.</summary>
    private static IEnumerable<string> Combinations(string spec, params string[][] choices) => choices.Aggregate(
        (IEnumerable<string>)[spec],
        (specs, settings) => settings.SelectMany(setting => specs.Select(one => Spec.With(one, setting))));

    /// <summary>A method and its conventions. The commonest ones are tried at any batch size.</summary>
    internal sealed record Family(string Name, bool AnySize, params string[] Conventions)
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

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

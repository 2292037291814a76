using SimOracle.Estimators;
using SimOracle.Estimators.Mcmc;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using static System.FormattableString;

namespace SimOracle.Harness.Estimation;

/// <summary>What a sampler's user wants of each parameter, and whether the chains have converged.</summary>
internal static class ChainSummary
{
    public const string Estimator = "vehtari";

    /// <summary>Vehtari and others ask for this effective size for each chain.</summary>
    private const int LeastSizeOfChain = 100;

    private const int MostNamed = 8;

    public static IEnumerable<EstimateRow> Rows(FileSamples data, double level) =>
        data.RunSets().ToList().AsParallel().AsOrdered().Select(chains => RowOf(chains, level));

    /// <summary>The rows of results that have an R-hat, the worst first.</summary>
    public static List<EstimateRow> WorstFirst(IEnumerable<EstimateRow> rows, FileSamples data) =>
    [
        .. rows.Where(row => !double.IsNaN(row.RHat + row.Sd) && !data.IsBookkeeping(row.Column))
            .OrderByDescending(row => Math.Max(row.RHat, RHatMethod.UsualLimit)).ThenBy(LeastSize),
    ];

    public static bool HasConverged(EstimateRow row) =>
        row.RHat <= RHatMethod.UsualLimit && LeastSize(row) >= LeastSizeOfChain * row.Runs;

    /// <summary>The parameters that have not converged, or that all have.</summary>
    public static string Verdict(List<EstimateRow> worstFirst)
    {
        var (failing, needed) = (worstFirst.FindAll(row => !HasConverged(row)), LeastSizeOfChain * worstFirst[0].Runs);
        if (failing.Count == 0)
        {
            return (worstFirst.Count == 1
                ? $"\"{worstFirst[0].Column}\" has"
                : $"All {worstFirst.Count} parameters have")
                + Invariant($" converged: R-hat is at most {RHatMethod.UsualLimit}, and the bulk and tail effective ")
                + Invariant($"sizes are at least {needed}.");
        }

        static string Named(EstimateRow row) => row.RHat > RHatMethod.UsualLimit
            ? Invariant($"\"{row.Column}\" (R-hat {row.RHat:F3})")
            : Invariant($"\"{row.Column}\" (effective size {LeastSize(row):F0})");
        return Invariant($"Not converged, {failing.Count} of {worstFirst.Count}: ")
            + Spelling.FirstFew(failing, MostNamed, Named)
            + Invariant($". R-hat should be at most {RHatMethod.UsualLimit}, and the bulk and tail effective sizes at ")
            + Invariant($"least {needed}. Run the chains for longer before you trust these estimates.");
    }

    /// <summary>A parameter with few values may have no upper tail, and so no tail size.</summary>
    private static double LeastSize(EstimateRow row) => double.MinNumber(row.BulkEffectiveSize, row.TailEffectiveSize);

    private static EstimateRow RowOf(RecordedGroup group, double level)
    {
        var shortest = group.Outputs.ToArray().Min(chain => chain.Length);
        var chains = Array.ConvertAll(group.Outputs.ToArray(), chain => chain[..shortest]);
        var row = new EstimateRow(group.Name, Estimator, (long)shortest * chains.Length) { Runs = chains.Length };
        try
        {
            var (mean, variance) = PooledDraws.MeanAndVariance(chains);
            if (variance == 0)
                return row with { Estimate = mean, Sd = 0 };
            var (found, diagnostics) = (new Vehtari().Mean(chains), ChainDiagnostics.Of(chains));
            return row.With(Interval.Around(mean, CriticalValue.Normal(level) * found.StandardError)) with
            {
                Sd = Math.Sqrt(variance),
                StandardError = found.StandardError,
                EffectiveSize = found.EffectiveSize,
                RHat = diagnostics.RHat,
                BulkEffectiveSize = diagnostics.BulkEffectiveSize,
                TailEffectiveSize = diagnostics.TailEffectiveSize,
            };
        }
        catch (CannotEstimateException refusal)
        {
            return row with { Refusal = refusal.Message };
        }
    }
}

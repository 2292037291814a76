namespace SimOracle.Harness.Methods;

/// <summary>How a score is summarised over the trials.</summary>
internal enum Statistic
{
    Mean,
    Proportion,
    Variance,
    StandardDeviation,
}

/// <summary>Which way a measure improves.</summary>
internal enum Better
{
    /// <summary>It describes the answers without ranking them, or is judged together with the coverage.</summary>
    Neither,
    Lower,
    Higher,
    NearerZero,
}

/// <summary>A measure that a study reports: its key in the result, its heading, and how it is made.</summary>
internal sealed record MeasureKind(string Name, string Title, Score Score, Statistic Statistic, Better Better)
{
    /// <summary>The mean squared error over that of the first estimator in the same cell.</summary>
    public const string MseRatio = "mse_ratio";

    /// <summary>The same for the TAVC estimate; the ratio of the variances where both are unbiased.</summary>
    public const string TavcMseRatio = "tavc_mse_ratio";

    /// <summary>The share of the trials that gave an answer.</summary>
    public const string Answered = "answered";

    /// <summary>The measures that every row has, as null if they do not apply.</summary>
    public static IReadOnlyList<MeasureKind> Fixed { get; } =
    [
        new("coverage", "coverage", Score.Covered, Statistic.Proportion, Better.Neither),
        new("bias", "bias", Score.Error, Statistic.Mean, Better.NearerZero),
        new("mse", "MSE", Score.SquaredError, Statistic.Mean, Better.Lower),
        new("half_width", "half-width", Score.HalfWidth, Statistic.Mean, Better.Neither),
        new("tavc_mean", "mean of the TAVC estimate", Score.Tavc, Statistic.Mean, Better.Neither),
        new("tavc_variance", "variance of the TAVC estimate", Score.Tavc, Statistic.Variance, Better.Neither),
    ];

    public static IReadOnlyList<MeasureKind> All { get; } =
    [
        .. Fixed,
        new("miss_low", "misses low", Score.MissLow, Statistic.Proportion, Better.Neither),
        new("miss_high", "misses high", Score.MissHigh, Statistic.Proportion, Better.Neither),
        new("half_width_sd", "spread of the half-width", Score.HalfWidth, Statistic.StandardDeviation, Better.Neither),
        new("estimate_variance", "variance of the estimate", Score.Error, Statistic.Variance, Better.Neither),
        new("length_used", "observations used", Score.Used, Statistic.Mean, Better.Lower),
        new("capped", "stopped at the cap", Score.Capped, Statistic.Proportion, Better.Lower),
        new("deleted", "values deleted", Score.Deleted, Statistic.Mean, Better.Neither),
        new("rejection", "rejection rate", Score.Rejected, Statistic.Proportion, Better.Neither),
        new("volume", "volume", Score.Volume, Statistic.Mean, Better.Neither),
        new("effective_size", "effective size", Score.EffectiveSize, Statistic.Mean, Better.Neither),
        new("correct_selection", "correct selection", Score.Correct, Statistic.Proportion, Better.Higher),
        new("subset_size", "subset size", Score.SubsetSize, Statistic.Mean, Better.Lower),
        new("runs_needed", "runs needed", Score.RunsNeeded, Statistic.Mean, Better.Neither),
        new("variance_saved", "variance saved", Score.VarianceSaved, Statistic.Mean, Better.Higher),
        new("coverage_difference", "paired difference in coverage",
            Score.CoveredDifference, Statistic.Mean, Better.Neither),
        new("mse_difference", "paired difference in MSE", Score.SquaredErrorDifference, Statistic.Mean, Better.Neither),
        new("half_width_difference", "paired difference in half-width",
            Score.HalfWidthDifference, Statistic.Mean, Better.Neither),
    ];

    /// <summary>Measures that a result has only if its study names them, as are <see cref="TavcMseRatio"/> and
    /// <see cref="Answered"/>.</summary>
    public static IReadOnlyList<MeasureKind> OnRequest { get; } =
    [
        new("estimate_mean", "mean of the estimate", Score.Estimate, Statistic.Mean, Better.Neither),
        new("inflation", "inflation factor", Score.Inflation, Statistic.Mean, Better.Lower),
        new("half_width_ratio", "half-width over the ideal", Score.HalfWidthRatio, Statistic.Mean, Better.Neither),
        new("tavc_mse", "MSE of the TAVC estimate", Score.TavcSquaredError, Statistic.Mean, Better.Lower),
    ];

    public static IEnumerable<string> Names =>
        [.. All.Concat(OnRequest).Select(kind => kind.Name), MseRatio, TavcMseRatio, Answered];

    public static string TitleOf(string name) => name switch
    {
        MseRatio => "MSE ratio",
        TavcMseRatio => "MSE ratio of the TAVC estimates",
        _ => All.Concat(OnRequest).FirstOrDefault(kind => kind.Name == name)?.Title ?? name,
    };
}

namespace SimOracle.Harness.Measures;

/// <summary>How a score is summarised over the trials, which also fixes the formula for its Monte Carlo error.
/// </summary>
internal enum Statistic
{
    Mean,
    Proportion,
    Variance,
    StandardDeviation,

    /// <summary>The mean over that of the study's first estimator, on the same trials.</summary>
    RatioToFirst,

    /// <summary>The share of the trials that gave an answer. It needs no score.</summary>
    ShareAnswered,
}

/// <summary>Which way a measure improves.</summary>
internal enum Better
{
    /// <summary>It describes the answers without ranking them, or is judged together with the coverage.</summary>
    Neither,
    Lower,
    Higher,
    NearerZero,
    NearerOne,
    NearerLevel,

    /// <summary>A test's size should not rise, and its power should not fall.</summary>
    LowerSizeOrHigherPower,
}

/// <summary>Which rows of a result have a measure.</summary>
internal enum Reported
{
    WhereItApplies,

    /// <summary>Every row, as null if it does not apply.</summary>
    Always,

    /// <summary>Only those of a study that names it.</summary>
    OnRequest,
}

/// <summary>A measure that a study reports: its key in the result, its heading, how it is made, and which way is
/// better.</summary>
internal sealed record MeasureKind(
    string Name, string Title, Score Score, Statistic Statistic = Statistic.Mean, Better Better = Better.Neither)
{
    // Each measure below joins this list as it is declared, so that is their order in a result.
    private static readonly List<MeasureKind> Declared = [];

    public static readonly MeasureKind
        Coverage = Always(new("coverage", "coverage", Score.Covered, Statistic.Proportion, Better.NearerLevel)),
        Bias = Always(new("bias", "bias", Score.Error, Better: Better.NearerZero)),
        Mse = Always(new("mse", "MSE", Score.SquaredError, Better: Better.Lower)),
        HalfWidth = Always(new("half_width", "half-width", Score.HalfWidth)),
        TavcMean = Always(new("tavc_mean", "mean of the TAVC estimate", Score.Tavc)),
        TavcVariance = Always(new("tavc_variance", "variance of the TAVC estimate", Score.Tavc, Statistic.Variance));

    public static readonly MeasureKind
        MissLow = Add(new("miss_low", "misses low", Score.MissLow, Statistic.Proportion)),
        MissHigh = Add(new("miss_high", "misses high", Score.MissHigh, Statistic.Proportion)),
        HalfWidthSd = Add(
            new("half_width_sd", "spread of the half-width", Score.HalfWidth, Statistic.StandardDeviation)),
        EstimateVariance = Add(new("estimate_variance", "variance of the estimate", Score.Error, Statistic.Variance)),
        LengthUsed = Add(new("length_used", "observations used", Score.Used, Better: Better.Lower)),
        Capped = Add(new("capped", "stopped at the cap", Score.Capped, Statistic.Proportion, Better.Lower)),
        Deleted = Add(new("deleted", "values deleted", Score.Deleted)),
        Rejection = Add(
            new("rejection", "rejection rate", Score.Rejected, Statistic.Proportion, Better.LowerSizeOrHigherPower)),
        Volume = Add(new("volume", "volume", Score.Volume)),
        EffectiveSize = Add(new("effective_size", "effective size", Score.EffectiveSize)),
        CorrectSelection = Add(
            new("correct_selection", "correct selection", Score.Correct, Statistic.Proportion, Better.Higher)),
        SubsetSize = Add(new("subset_size", "subset size", Score.SubsetSize, Better: Better.Lower)),
        RunsNeeded = Add(new("runs_needed", "runs needed", Score.RunsNeeded)),
        VarianceSaved = Add(new("variance_saved", "variance saved", Score.VarianceSaved, Better: Better.Higher));

    public static readonly MeasureKind
        CoverageDifference = Paired("coverage_difference", "coverage", Score.CoveredDifference),
        MseDifference = Paired("mse_difference", "MSE", Score.SquaredErrorDifference),
        HalfWidthDifference = Paired("half_width_difference", "half-width", Score.HalfWidthDifference);

    public static readonly MeasureKind
        EstimateMean = OnRequest(new("estimate_mean", "mean of the estimate", Score.Estimate)),
        Inflation = OnRequest(new("inflation", "inflation factor", Score.Inflation, Better: Better.Lower)),
        HalfWidthRatio = OnRequest(new("half_width_ratio", "half-width over the ideal", Score.HalfWidthRatio)),
        TavcMse = OnRequest(new("tavc_mse", "MSE of the TAVC estimate", Score.TavcSquaredError, Better: Better.Lower)),
        MseRatio = Add(Ratio("mse_ratio", "MSE ratio", Mse, Score.SquaredErrorDifference)),
        TavcMseRatio = OnRequest(
            Ratio("tavc_mse_ratio", "MSE ratio of the TAVC estimates", TavcMse, Score.TavcSquaredErrorDifference)),
        ShortOfPrecision = OnRequest(new(
            "short_of_precision", "stopped short", Score.ShortOfPrecision, Statistic.Proportion, Better.Lower)),
        Answered = OnRequest(new("answered", "answered", default, Statistic.ShareAnswered));

    public static readonly MeasureKind
        EffectiveSizeRatio = Add(new("ess_ratio", "ESS over the truth", Score.EffectiveSizeRatio)),
        IactRatio = Add(new("iact_ratio", "IACT over the truth", Score.IactRatio, Better: Better.NearerOne)),
        IactRelativeMse = Add(
            new("iact_relative_mse", "relative MSE of the IACT", Score.IactSquaredError, Better: Better.Lower)),
        RHat = Add(new("rhat", "R-hat", Score.RHat));

    public static readonly MeasureKind IntervalScore =
        OnRequest(new("interval_score", "interval score", Score.IntervalScore, Better: Better.Lower));

    /// <summary>The measures that any error bar for a mean has if a study names one of them.</summary>
    public static IReadOnlyList<MeasureKind> OfEffectiveSize => [EffectiveSizeRatio, IactRatio, IactRelativeMse];

    public static IReadOnlyList<MeasureKind> All => Declared;

    public Reported Reported { get; private init; }

    /// <summary>Whether it compares a row with the study's first estimator, and so belongs to both.</summary>
    public bool IsPaired { get; private init; }

    /// <summary>For a ratio, the measure that is divided. Its own score is then the paired difference.</summary>
    public MeasureKind? RatioOf { get; private init; }

    /// <exception cref="InputException">No measure has that name.</exception>
    public static MeasureKind Parse(string name) => Declared.Find(kind => kind.Name == name)
        ?? throw new InputException(Spelling.Unknown("measure", name, All.Select(kind => kind.Name)));

    /// <summary>The measure that a result file names, which may be one of a later release.</summary>
    public static MeasureKind Saved(string name) =>
        Declared.Find(kind => kind.Name == name) ?? new(name, name, default);

    public override string ToString() => Name;

    private static MeasureKind Add(MeasureKind kind)
    {
        Declared.Add(kind);
        return kind;
    }

    private static MeasureKind Always(MeasureKind kind) => Add(kind with { Reported = Reported.Always });

    private static MeasureKind OnRequest(MeasureKind kind) => Add(kind with { Reported = Reported.OnRequest });

    private static MeasureKind Paired(string name, string of, Score difference) =>
        Add(new(name, $"paired difference in {of}", difference) { IsPaired = true });

    private static MeasureKind Ratio(string name, string title, MeasureKind of, Score difference) =>
        new(name, title, difference, Statistic.RatioToFirst) { IsPaired = true, RatioOf = of };
}

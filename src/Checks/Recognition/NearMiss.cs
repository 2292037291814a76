namespace SimOracle.Harness.Checks.Recognition;

/// <summary>Why a candidate's answers are a constant multiple of a known method's.</summary>
/// <param name="Rank">0 for no difference; greater for less likely explanations.</param>
/// <param name="Words">The difference, if any.</param>
/// <param name="Setting">What makes the built-in agree, if anything does; otherwise null.</param>
internal sealed record NearMiss(int Rank, string Words, string? Setting)
{
    /// <summary>The autocorrelation time as physics has it.</summary>
    public static NearMiss HalfTime { get; } = new(1, "in Sokal's convention, ½ + Σρ", null)
    {
        Cure = " That time is half of the 1 + 2Σρ that is meant here: double the time, or halve the effective size.",
    };

    public bool IsExplained => Rank < int.MaxValue;

    /// <summary>Whether the difference is no fault.</summary>
    public bool IsConvention { get; private init; }

    /// <summary>A sentence on what to do, after a space; empty if that is plain.</summary>
    public string Cure { get; private init; } = "";

    /// <summary>Whether a ratio of widths is that of half the variance, with either divisor.</summary>
    public static bool IsHalf(double ratio, double length) => Math.Abs(2 * ratio * ratio - 1) < 2 / length;

    /// <summary>Explains the ratio of the candidate's width to the method's.</summary>
    /// <param name="ratio">That ratio.</param>
    /// <param name="length">The run's length.</param>
    /// <param name="df">The method's degrees of freedom; NaN if it has none.</param>
    /// <param name="level">The level, if the candidate chooses its own quantile.</param>
    /// <param name="batched">The share of the run that the method's batches cover.</param>
    public static NearMiss Explain(double ratio, double length, double df, double? level, double batched)
    {
        (double Factor, string Words, bool IsConvention)[] variances =
        [
            (1, "", true),
            ((length - 1) / length, "a variance has the divisor n, not n−1", true),
            (length / (length - 1), "a variance has the divisor n−1, not n", true),
            (1 / batched, "the error is that of the values in whole batches", true),
            (batched, "the error is that of all the values, in whole batches or not", true),
            (df / (df + 1), "divided by b, not b−1", false),
            (df + 1, "with no division by √b, so that it is the spread of one batch mean", false),
            (1 / (df + 1), "divided by √b twice", false),
            (length, "n times too large in variance (is --returns right?)", false),
            (1 / length, "n times too small in variance (is --returns right?)", false),
        ];
        var rank = 0;
        foreach (var variance in variances)
        {
            foreach (var quantile in Quantiles(df, length, level))
            {
                if (Math.Abs(Math.Sqrt(variance.Factor) * quantile.Factor / ratio - 1) < Identification.Agreement)
                {
                    string[] parts = [variance.Words, quantile.Words];
                    var words = string.Join(" and ", parts.Where(part => part.Length > 0));
                    var isConvention = variance.IsConvention && quantile.Setting is not null;
                    var isReproduced = isConvention && Math.Abs(variance.Factor - 1) < 1.5 / length;
                    return new(rank, words, isReproduced ? quantile.Setting : null) { IsConvention = isConvention };
                }
                rank++;
            }
        }
        var unexplained = Invariant($"with its width multiplied by {ratio:G5} (its variance by {ratio * ratio:G5})");
        return new(int.MaxValue, unexplained, null);
    }

    private static (double Factor, string Words, string? Setting)[] Quantiles(double df, double length, double? given)
    {
        if (given is not { } level || !(df > 0))
            return [(1, "", "")];
        var t = CriticalValue.Student(level, df);
        return
        [
            (1, "", ""),
            (CriticalValue.Normal(level) / t, "z where t is due", "critical=z"),
            (CriticalValue.Student(level, df + 1) / t, "with one degree of freedom too many", null),
            (CriticalValue.Student(level, Math.Max(1, df - 1)) / t, "with one degree of freedom too few", null),
            (CriticalValue.Student(level, length - 1) / t, "with n−1 degrees of freedom", null),
            (CriticalValue.Upper(1 - level, df) / t, "with the one-sided t quantile", null),
            (CriticalValue.Upper(1 - level, double.PositiveInfinity) / t, "with the one-sided z quantile", null),
            (1 / t, "with no quantile at all: a standard error (is --returns right?)", null),
        ];
    }
}

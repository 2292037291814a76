using SimOracle.Formats.Documents;
using SimOracle.Harness.Measures;

namespace SimOracle.Formats.Views.Estimates;

/// <summary>One number of an estimate: its key for programs, its heading for people, and how it is rounded.</summary>
internal sealed record Field(
    string Key, string Title, Func<EstimateRow, double> Value, Func<EstimateRow, double, string> Text)
{
    public static IReadOnlyList<Field> All { get; } =
    [
        new("count", "count", row => row.Count, Whole) { Always = true },
        new("estimate", "estimate", row => row.Estimate, Show) { Always = true },
        new("lower", "lower", row => row.Lower, Show) { Always = true },
        new("upper", "upper", row => row.Upper, Show) { Always = true },
        new("tavc", "TAVC", row => row.Tavc, Rough) { Always = true },
        new("df", "df", row => row.DegreesOfFreedom, Rough) { Always = true },
        new("effective_size", "effective size", row => row.EffectiveSize, Rough) { Always = true },
        new("runs", "runs", row => row.Runs, Whole),
        new("cycles", "cycles", row => row.Cycles, Whole),
        new("deleted", "deleted", row => row.Deleted, Whole),
        new("used", "used", row => row.Used, Whole),
        new("runs_needed", "runs needed", row => row.RunsNeeded, Whole),
        new("variance_saved", "variance saved", row => row.VarianceSaved, Rough),
        new("p_value", "p-value", row => row.PValue, Rough),
        new("sd", "sd", row => row.Sd, Rough),
        new("standard_error", "standard error", row => row.StandardError, Rough),
        new("rhat", "R-hat", row => row.RHat, (_, value) => Digits.Significant(value, 4)),
        new("ess_bulk", "bulk ESS", row => row.BulkEffectiveSize, Rough),
        new("ess_tail", "tail ESS", row => row.TailEffectiveSize, Rough),
        new("length_needed", "length needed", row => row.LengthNeeded, Whole),
        new("bias_coefficient", "bias coefficient", row => row.BiasCoefficient, Rough),
    ];

    /// <summary>Whether JSON has the key even where it does not apply.</summary>
    public bool Always { get; private init; }

    /// <summary>Whether the summary of chains shows it to a reader.</summary>
    public bool IsInSummary => Key is "estimate" or "sd" or "standard_error" or "rhat" or "ess_bulk" or "ess_tail";

    /// <summary>A number on the scale of the estimate, to about a hundredth of the interval's half-width.</summary>
    public static string Show(EstimateRow row, double value) =>
        double.IsFinite(value) ? Digits.Within(value, row.HalfWidth * 1.95, more: 2) : "no bound";

    public Cell Cell(EstimateRow row) => Value(row) is var value && double.IsFinite(value)
        ? Documents.Cell.Number(value, Text(row, value))
        : new(double.IsNaN(value) ? "" : value > 0 ? "∞" : "−∞");

    private static string Whole(EstimateRow row, double value) => Digits.Count(value);

    private static string Rough(EstimateRow row, double value) =>
        value == Math.Round(value) && Math.Abs(value) < 1e9 ? Digits.Count(value) : Digits.Significant(value, 3);
}

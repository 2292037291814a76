using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Estimation;

/// <summary>What the chosen estimators made of a file.</summary>
/// <param name="Data">The file, in each shape that it was given to them.</param>
/// <param name="Level">The confidence level.</param>
/// <param name="Rows">By column, and then by estimator.</param>
/// <param name="Warnings">Reasons to distrust the answers.</param>
internal sealed record EstimateResult(
    FileSamples Data, double Level, IReadOnlyList<EstimateRow> Rows, IReadOnlyList<string> Warnings)
{
    /// <summary>The window of Welch's plot, if the user chose one.</summary>
    public int? WelchWindow { get; init; }

    /// <summary>The refusals for columns of results, with like ones said once.</summary>
    public IEnumerable<string> Refusals => Rows.Where(row => row.Refusal is not null && !Data.IsBookkeeping(row.Column))
        .GroupBy(row => row.Estimator, row => (row.Column, row.Refusal!))
        .SelectMany(
            own => Remarks.Grouped(own).Select(one => $"{own.Key} gives no answer for {one.Columns}. {one.Text}"));
}

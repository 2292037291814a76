using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Estimation;

/// <summary>What the chosen estimators made of a file.</summary>
/// <param name="Data">The file, in each shape that it was given to them.</param>
/// <param name="Level">The confidence level.</param>
/// <param name="Rows">By column, and then by estimator.</param>
/// <param name="Warnings">Reasons to distrust the answers.</param>
internal sealed record EstimateResult(
    FileSamples Data, double Level, IReadOnlyList<EstimateRow> Rows, IReadOnlyList<string> Warnings);

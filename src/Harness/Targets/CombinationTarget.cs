using SimOracle.Harness.Measures;
using SimOracle.Reference;

namespace SimOracle.Harness.Targets;

/// <summary>The mean of a·X + b·Y, for the first two outputs X and Y.</summary>
internal sealed record CombinationTarget(double A, double B) : Target(EstimateRow.Mean)
{
    public override double? TrueValue(Goal goal) => A * goal.Truth.Outputs[0].Mean + B * goal.Truth.Outputs[1].Mean;

    /// <summary>Its γ is taken to be as large, beside its TAVC, as that of either output.</summary>
    public override Yardstick? TrueError(Truth truth)
    {
        var tavc = Variance((i, j) => truth.LongRunCovariance(i, j)!.Value);
        return new(tavc, tavc, tavc * truth.Outputs.Max(output => Math.Abs((output.Gamma / output.Tavc)!.Value)));
    }

    /// <summary>The variance of the combination, from the outputs' covariances.</summary>
    public double Variance(Func<int, int, double> covariance) =>
        A * A * covariance(0, 0) + 2 * A * B * covariance(0, 1) + B * B * covariance(1, 1);
}

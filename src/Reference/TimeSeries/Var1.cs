using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.TimeSeries;

/// <summary>The stationary vector autoregression xₜ = Φ·xₜ₋₁ + εₜ, plus a constant, with one output for each
/// row.</summary>
/// <param name="Phi">Φ, row after row.</param>
/// <param name="Correlation">The correlation of any two innovations at one time.</param>
/// <param name="Centre">The mean of every output.</param>
/// <param name="Sd">The standard deviation of every innovation.</param>
internal sealed record Var1(IReadOnlyList<double> Phi, double Correlation, double Centre = 0, double Sd = 1)
    : StateComponent(Build(Dense.Square(Phi, 50, "phi"), Correlation, Valid.Positive(Sd, "sd")), 0, Centre)
{
    public override IReadOnlyList<Truth> Outputs =>
        [.. Enumerable.Range(0, Process.Size).Select(i => new StateComponent(Process, i, Centre))];

    public override double? LongRunCovariance(int i, int j) => Process.LongRunCovariance(i, j);

    private static StateSpace Build(double[,] phi, double correlation, double sd)
    {
        var size = phi.GetLength(0);
        Valid.Between(correlation, -1.0 / Math.Max(1, size - 1), 1, "correlation");
        return new(phi, Dense.Build(size, (i, j) => sd * sd * (i == j ? 1 : correlation)),
            "phi has no steady state, or is too near that edge: its eigenvalues must be clearly below 1 in size.");
    }
}

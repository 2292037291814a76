using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Selection;

/// <summary>Keeps a subset that holds the best system with probability at least P*, whatever the means and
/// variances (Nelson, Swann, Goldsman and Song).</summary>
/// <remarks>System i is kept if its mean is within t·√((Sᵢ²+Sⱼ²)/n) of every j's, where t is the P*^(1/(k−1))
/// quantile on n−1 degrees of freedom. The systems must be simulated independently.</remarks>
/// <param name="Count">n, the observations of each system.</param>
public sealed record SubsetSelection(int Count = 20) : SelectionProcedure
{
    /// <summary>The observations of each system.</summary>
    public int Count { get; } = Guard.AtLeast(2, Count);

    private protected override Choice Choose(IReadOnlyList<ISource> systems, double level)
    {
        var stage = Stage(systems, _ => Count);
        var t = CriticalValue.Upper(1 - Math.Pow(level, 1.0 / (systems.Count - 1)), Count - 1);
        var kept = Enumerable.Range(0, stage.Length).Where(i =>
            stage.All(other => other.Mean - stage[i].Mean <= t * Math.Sqrt((stage[i].Tavc + other.Tavc) / Count)));
        return new([.. kept], (long)Count * systems.Count);
    }
}

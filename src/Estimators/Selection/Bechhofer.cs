namespace SimOracle.Estimators.Selection;

/// <summary>Bechhofer's single stage, for a known, common standard deviation.</summary>
/// <remarks>It takes ⌈(hσ/δ)²⌉ observations of each system, at least 2, and chooses the largest mean. That is the
/// best with probability at least P* if the best leads by δ.</remarks>
/// <param name="Delta">δ, the least difference worth detecting.</param>
/// <param name="Sd">σ, the standard deviation of one observation.</param>
public sealed record Bechhofer(double Delta, double Sd) : SelectionProcedure
{
    /// <summary>The least difference worth detecting.</summary>
    public double Delta { get; } = Guard.Positive(Delta);

    /// <summary>The standard deviation of one observation.</summary>
    public double Sd { get; } = Guard.Positive(Sd);

    private protected override Choice Choose(IReadOnlyList<ISource> systems, double level)
    {
        var count = Math.Ceiling(Math.Pow(SelectionConstants.Bechhofer(systems.Count, level) * Sd / Delta, 2));
        return Largest(Stage(systems, _ => Math.Max(2, count)));
    }
}

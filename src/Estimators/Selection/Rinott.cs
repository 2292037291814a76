namespace SimOracle.Estimators.Selection;

/// <summary>Rinott's two stages, for unknown and unequal variances.</summary>
/// <remarks>System i gets max(n₀, ⌈(hSᵢ/δ)²⌉) observations in all, and the largest mean is chosen. That is the best
/// with probability at least P* if the best leads by δ.</remarks>
/// <param name="Delta">δ, the least difference worth detecting.</param>
/// <param name="First">n₀, the observations of each system in the first stage.</param>
public sealed record Rinott(double Delta, int First = 20) : SelectionProcedure
{
    /// <summary>The least difference worth detecting.</summary>
    public double Delta { get; } = Guard.Positive(Delta);

    /// <summary>The observations of each system in the first stage.</summary>
    public int First { get; } = Guard.AtLeast(2, First);

    private protected override Choice Choose(IReadOnlyList<ISource> systems, double level)
    {
        var pilot = Stage(systems, _ => First);
        var h = SelectionConstants.Rinott(systems.Count, First - 1, level);
        return Largest(Stage(systems, i => Math.Max(First, Math.Ceiling(h * h * (pilot[i].Tavc / Delta / Delta)))));
    }
}

using MathNet.Numerics.RootFinding;

namespace SimOracle.Estimators.Regenerative;

/// <summary>A distribution-free interval, valid for any number of cycles, when values and cycle lengths have
/// known bounds.</summary>
/// <remarks>Scaled so that 0 ≤ Y ≤ T ≤ 1, it is every θ with n·KL(θ + Ȳ − θT̄ ‖ θ) ≤ ln(2/α), by Hoeffding's
/// inequality; KL is the divergence of Bernoulli laws. It is wide, the more so as the bounds are loose. It serves
/// the purpose of Alexopoulos's interval, but is not his formula.</remarks>
/// <param name="Least">The least possible value.</param>
/// <param name="Greatest">The greatest possible value.</param>
/// <param name="Longest">The greatest possible length of a cycle.</param>
public sealed record BoundedCycles(double Least, double Greatest, double Longest) : ICycleEstimator
{
    private const double Edge = 1e-15;

    /// <summary>The least possible value.</summary>
    public double Least { get; } = Guard.Finite(Least);

    /// <summary>The greatest possible value.</summary>
    public double Greatest { get; } = Guard.Above(Least, Greatest);

    /// <summary>The greatest possible length of a cycle.</summary>
    public double Longest { get; } = Guard.Positive(Longest);

    /// <inheritdoc/>
    public Interval Estimate(Cycles cycles, double level)
    {
        using var totals = new CycleTotals(cycles, leastCount: 2);
        CheckBounds(cycles.Values, Least, Greatest, "A value");
        CheckBounds(totals.Lengths, 0, Longest, "A cycle's length");
        double ratio = (totals.Ratio - Least) / (Greatest - Least), length = totals.MeanLength / Longest;
        var limit = Math.Log(2 / (1 - Guard.Probability(level))) / totals.Count;

        double Excess(double theta) => Divergence(theta + length * (ratio - theta), theta) - limit;
        double Toward(double edge) => Excess(edge) <= 0
            ? Math.Round(edge)
            : Brent.FindRoot(Excess, Math.Min(edge, Inside(ratio)), Math.Max(edge, Inside(ratio)), 1e-13, 500);

        return new Interval(ratio, Toward(Edge), Toward(1 - Edge)).Times(Greatest - Least).Plus(Least);
    }

    private static double Inside(double p) => Math.Clamp(p, Edge, 1 - Edge);

    private static double Divergence(double p, double q) =>
        Inside(p) * Math.Log(Inside(p) / q) + (1 - Inside(p)) * Math.Log((1 - Inside(p)) / (1 - q));

    private static void CheckBounds(ReadOnlySpan<double> values, double least, double greatest, string what)
    {
        foreach (var value in values)
        {
            if (value < least || value > greatest)
                throw Refuse.Because(
                    $"{what} is {value}, outside {least} to {greatest}.", "Give bounds that always hold.");
        }
    }
}

using SimOracle.Estimators.Comparison;

namespace SimOracle.Estimators.Selection;

/// <summary>Kim and Nelson's fully sequential procedure, which drops a system as soon as it is clearly behind.
/// </summary>
/// <remarks>With ν = n₀−1 and h² = ν[(2α/(k−1))^(−2/ν) − 1], system i is dropped at r observations if its sum is
/// below a survivor l's by more than max(0, h²S²ᵢₗ/(2δ) − δr/2). S²ᵢₗ is the first stage's variance of the
/// differences, so common random numbers help.</remarks>
/// <param name="Delta">δ, the least difference worth detecting.</param>
/// <param name="First">n₀, the observations of each system in the first stage.</param>
public sealed record KimNelson(double Delta, int First = 20) : SelectionProcedure
{
    private static readonly PairedT Paired = new();

    /// <summary>The least difference worth detecting.</summary>
    public double Delta { get; } = Guard.Positive(Delta);

    /// <summary>The observations of each system in the first stage.</summary>
    public int First { get; } = Guard.AtLeast(2, First);

    private protected override Choice Choose(IReadOnlyList<ISource> systems, double level)
    {
        var pilot = systems.Select(system => Take(system, First).ToArray()).ToArray();
        var allowances = Allowances(pilot, level);
        var origin = pilot[0][0];
        var sums = Array.ConvertAll(pilot, values => Sign * Numerics.Sums.About(values, origin));
        List<int> alive = [.. Enumerable.Range(0, systems.Count)], survivors = [];
        var used = (long)First * systems.Count;
        for (var r = First; ; r++)
        {
            survivors.Clear();
            foreach (var i in alive)
            {
                if (!IsBehind(i, alive, sums, allowances[i], Delta * r / 2))
                    survivors.Add(i);
            }
            (alive, survivors) = (survivors, alive);
            if (alive.Count == 1)
                return new(alive, used);
            foreach (var i in alive)
            {
                var values = Take(systems[i], r + 1);
                if (!double.IsFinite(values[r]))
                    Refuse.IfNotFinite(values);
                sums[i] += Sign * (values[r] - origin);
            }
            used += alive.Count;
        }
    }

    /// <summary>Once two systems' allowance is spent, a tie between them goes to the first.</summary>
    private static bool IsBehind(int i, List<int> alive, double[] sums, double[] allowances, double spent)
    {
        foreach (var l in alive)
        {
            double gap = sums[l] - sums[i], allowed = Math.Max(0, allowances[l] - spent);
            if (gap > allowed || (l < i && gap == 0 && allowed == 0))
                return true;
        }
        return false;
    }

    /// <summary>h²S²ᵢₗ/(2δ) for every pair.</summary>
    private double[][] Allowances(double[][] pilot, double level)
    {
        double df = First - 1, hSquared = df * (Math.Pow(2 * (1 - level) / (pilot.Length - 1), -2 / df) - 1);
        return Array.ConvertAll(pilot, i =>
            Array.ConvertAll(pilot, l => hSquared * Paired.Estimate(i, l).Tavc / (2 * Delta)));
    }
}

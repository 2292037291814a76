using SimOracle.Reference.Numerics;

namespace SimOracle.Reference.Chains;

/// <summary>Law and Kelton's (s, S) inventory, as a Markov chain on the stock at the end of a period.</summary>
/// <remarks>In each period: below s, order up to S for 32 plus 3 an item, delivered at once; then Poisson demand,
/// backlogged; then 1 for each item held and 5 for each item short. A run starts with S.</remarks>
/// <param name="Reorder">s.</param>
/// <param name="Target">S.</param>
/// <param name="Demand">The mean demand in a period.</param>
internal sealed record InventoryPolicy(int Reorder, int Target, double Demand)
{
    public int Reorder { get; } = Valid.Between(Reorder, -1_000_000, 1_000_000, "reorder");

    public int Target { get; } = Valid.Between(Target, Reorder, Reorder + 200, "target");

    public double Demand { get; } = Valid.Between(Demand, 0.01, 100, "demand");

    /// <summary>The probabilities of a demand of 0, 1, …, as far as they exceed 1e-20; by arithmetic alone.</summary>
    public double[] DemandProbabilities()
    {
        List<double> weights = [1];
        var total = 1.0;
        while (weights[^1] > 1e-20 * total)
        {
            weights.Add(weights[^1] * Demand / weights.Count);
            total += weights[^1];
        }
        return [.. weights.Select(weight => weight / total)];
    }

    /// <summary>The cost of each period. State i is a stock of S − i.</summary>
    public MarkovRewards Costs()
    {
        var demands = DemandProbabilities();
        var chain = new TransitionMatrix(Dense.Build(
            Target - Reorder + demands.Length, (i, j) => demands.ElementAtOrDefault(Orders(i) ? j : j - i)));
        return new(chain, (i, j) => (Orders(i) ? 32 + 3 * i : 0) + Math.Max(Target - j, 5 * (j - Target)), start: 0);

        bool Orders(int state) => Target - state < Reorder;
    }
}

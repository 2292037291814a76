using System.Runtime.CompilerServices;
using SimOracle.Reference;
using SimOracle.Reference.Chains;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Chains;

/// <summary>The cost of each period of an (s, S) inventory, from one demand a period.</summary>
/// <remarks>An order's cost depends on the stock before it, so orders do not start cycles. A period that opens with
/// the most likely stock does.</remarks>
internal sealed class InventoryScenario(InventoryPolicy policy) : Scenario
{
    private readonly MarkovRewards costs = policy.Costs();
    private readonly DiscreteQuantile demand = new(policy.DemandProbabilities());

    public override Truth Truth => costs;

    public override bool Regenerates => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Generate(Randomness random, Run run)
    {
        var values = run.Values;
        var starts = run.CycleStarts;
        var (stock, usual) = (policy.Target, policy.Target - costs.Chain.Mode);
        var (reorder, target) = (policy.Reorder, policy.Target);
        random.Open(0).Uniforms(values);
        for (var i = 0; i < values.Length; i++)
        {
            if (!starts.IsEmpty)
                starts[i] = stock == usual;
            // A shift spreads the sign into a mask. Branches here would be mispredicted in every other period.
            var orders = (stock - reorder) >> 31;
            var order = orders & (target - stock);
            stock += order - demand.Of(values[i]);
            values[i] = ((-order >> 31) & 32) + 3 * order + stock - ((stock >> 31) & (6 * stock));
        }
    }
}

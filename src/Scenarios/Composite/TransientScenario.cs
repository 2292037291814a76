using SimOracle.Reference;
using SimOracle.Reference.Composite;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Composite;

/// <summary>Another scenario's values plus a known step or decay. Its cycles would differ in law, so none are
/// marked.</summary>
internal sealed class TransientScenario(Scenario source, double offset, double decay, int? until) : Scenario
{
    public override Truth Truth { get; } = new AddedTransient(source.Truth, offset, decay, until);

    public override void Generate(Randomness random, Run run)
    {
        source.Generate(random, run);
        var values = run.Values[..Math.Min(run.Length, until ?? run.Length)];
        for (var (i, added) = (0, offset); i < values.Length && Math.Abs(added) > 1e-200; i++, added *= decay)
            values[i] += added;
    }
}

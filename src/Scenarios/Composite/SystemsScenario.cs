using SimOracle.Reference;
using SimOracle.Reference.Composite;
using SimOracle.Reference.TimeSeries;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios.Composite;

/// <summary>Independent systems to choose among, each an output of independent normal values.</summary>
internal sealed class SystemsScenario : Scenario
{
    private readonly AR1[] systems;

    /// <param name="count">How many systems.</param>
    /// <param name="mean">The mean of system i, counted from 1.</param>
    /// <param name="sd">Its standard deviation.</param>
    public SystemsScenario(int count, Func<int, double> mean, Func<int, double> sd)
    {
        systems = [.. Enumerable.Range(1, Valid.Between(count, 2, 1000, "k")).Select(i => new AR1(0, mean(i), sd(i)))];
        Truth = new SeveralOutputs(systems, AreIndependent: true);
    }

    public override Truth Truth { get; }

    public override void Generate(Randomness random, Run run)
    {
        for (var i = 0; i < systems.Length; i++)
        {
            random.Open(i).Normals(run.Output(i));
            Elementwise.Apply(run.Output(i), new Affine(systems[i].Centre, systems[i].Sd));
        }
    }
}

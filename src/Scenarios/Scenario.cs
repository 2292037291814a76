using SimOracle.Reference;
using SimOracle.Scenarios.Sampling;

namespace SimOracle.Scenarios;

/// <summary>A random process with its parameters, its start and its exact answers.</summary>
/// <remarks>Derive from this to test estimators on a process of your own. One instance serves many
/// threads at once, so it must keep no state between runs.</remarks>
public abstract class Scenario
{
    /// <summary>The exact answers.</summary>
    public abstract Truth Truth { get; }

    /// <summary>Whether <see cref="Generate"/> marks <see cref="Run.CycleStarts"/>.</summary>
    public virtual bool Regenerates => false;

    /// <summary>Whether <see cref="Generate"/> fills <see cref="Run.Durations"/>.</summary>
    public virtual bool IsTimeWeighted => false;

    /// <summary>Fills one run, using no randomness but that given. A shorter run must be a prefix of a
    /// longer one.</summary>
    public abstract void Generate(Randomness random, Run run);

    /// <summary>The run that a study with this seed gives to its estimators in one trial, counted from 1.</summary>
    public Run Sample(int length, long seed = 1, long trial = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        var random = new Randomness();
        random.Select(seed, trial, run: 0);
        var run = new Run(this, marksCycles: Regenerates);
        run.Resize(length);
        Generate(random, run);
        return run;
    }
}

using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Answers;

/// <summary>What someone else's code is asked, apart from the kind of its answer.</summary>
/// <param name="Given">What it is given.</param>
/// <param name="About">What its answer is about; null for what is usual with that data.</param>
internal sealed record Question(Shape Given, Target? About)
{
    /// <summary>The lead at which a selection promises to find the best.</summary>
    public double? Delta { get; init; }

    /// <summary>The one direction in which a test or a warm-up rule looks.</summary>
    public Detects? Detects { get; init; }

    public Target Target => About ?? Given.UsualTarget;
}

using SimOracle.Reference;

namespace SimOracle.Harness.Targets;

/// <summary>What an estimator is about: the mean, a quantile, a difference. It knows its own true value.</summary>
/// <param name="Name">A noun for messages and for the rows of <c>estimate</c>.</param>
internal abstract record Target(string Name)
{
    /// <summary>The checks that hold only for the error of an average.</summary>
    private static readonly CheckName[] ForAverages =
    [
        CheckName.Alternating, CheckName.Tiny, CheckName.EveryPart, CheckName.Wrap, CheckName.Identity,
        CheckName.Lengths, CheckName.Bias, CheckName.Consistency, CheckName.EveryColumn, CheckName.Centre,
    ];

    public static Target Mean { get; } = new MeanTarget();

    /// <summary>The probability of the quantile that it is, if it is one.</summary>
    public virtual double? Probability => null;

    /// <summary>The fewest values from which any sound method can answer.</summary>
    public virtual int LeastLength => 0;

    /// <summary>Whether a sound interval widens with the level about as a normal one does.</summary>
    public virtual bool WidensSmoothly => true;

    /// <summary>The power of the data's unit that it is in.</summary>
    public virtual int UnitPower => 1;

    /// <summary>Whether it grows by whatever is added to the data.</summary>
    public virtual bool FollowsOrigin => true;

    /// <summary>The processes to check it on, if those of the data's shape will not do.</summary>
    public virtual IEnumerable<TestProcess>? Processes => null;

    /// <summary>Null if it is not known exactly.</summary>
    public abstract double? TrueValue(Goal goal);

    /// <summary>The true error of its estimate, where that does not follow from the data's shape alone.</summary>
    public virtual Yardstick? TrueError(Truth truth) => null;

    /// <summary>Moves a value of a check's input, which is near 0 and of unit spread, to where it tells most.</summary>
    public virtual double Placed(double value) => value;

    /// <summary>Adapts the checks that a kind of answer gets when it is about the mean.</summary>
    public virtual IEnumerable<CheckName> Checks(IEnumerable<CheckName> forMean) =>
        forMean.Except(ForAverages).Append(CheckName.Width);
}

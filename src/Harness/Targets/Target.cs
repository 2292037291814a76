using SimOracle.Reference;

namespace SimOracle.Harness.Targets;

/// <summary>What an estimator is about: the mean, a quantile, a difference. It knows its own true value.</summary>
/// <param name="Name">A noun for messages and for the rows of <c>estimate</c>.</param>
internal abstract record Target(string Name)
{
    public static Target Mean { get; } = new MeanTarget();

    /// <summary>The value of <c>--of</c> that asks for it, if one does.</summary>
    public virtual About? Flag => null;

    /// <summary>Whether its estimate is an average of the data, or a difference of two.</summary>
    public virtual bool IsAverage => false;

    /// <summary>Whether its error stays the same when the data is negated.</summary>
    public virtual bool IsSymmetric => true;

    /// <summary>Whether it is defined by a threshold or bounds, which stay where they are when the data moves.
    /// </summary>
    public virtual bool HasFixedValues => false;

    /// <summary>Whether its effective size stays as it is under any increasing function of the values.</summary>
    public virtual bool DependsOnRanksAlone => false;

    /// <summary>The probability of the quantile that it is, if it is one.</summary>
    public virtual double? Probability => null;

    /// <summary>The fewest values from which any sound method can answer.</summary>
    public virtual int LeastLength => 0;

    /// <summary>Whether a sound interval widens with the level about as a normal one does.</summary>
    public virtual bool WidensSmoothly => true;

    /// <summary>Whether it grows by whatever is added to the data.</summary>
    public virtual bool FollowsOrigin => true;

    /// <summary>What <c>--of</c> and <c>--quantile</c> ask for; null if neither is given.</summary>
    /// <exception cref="InputException">They contradict each other.</exception>
    public static Target? For(About? about, double? quantile) => (about, quantile) switch
    {
        (null, null) => null,
        (null or About.Quantile, > 0 and < 1 and var p) => new QuantileTarget(p),
        (null or About.Quantile, _) => throw new InputException("give --quantile P, with P between 0 and 1."),
        (_, not null) => throw new InputException(
            $"a quantile is given, but the answer is to be of the {Names.Of(about.Value)}. Leave one out."),
        (About.Mean, _) => Mean,
        (About.Sd, _) => new SdTarget(),
        (About.Bulk, _) => new BulkTarget(),
        (About.Tail, _) => new TailTarget(),
        _ => throw new InputException($"{about} is not something that an answer can be about."),
    };

    /// <summary>What it is multiplied by when the data is multiplied by a factor.</summary>
    public virtual double ScaledBy(double factor) => factor;

    /// <summary>The series whose mean has the same effective size; null if that is not known exactly.</summary>
    public virtual DerivedSeries? Series(Truth truth) => null;

    /// <summary>Its usual estimate from the values of a process; null if that is the average of the data's shape.
    /// </summary>
    public virtual double? Estimate(ReadOnlySpan<double> values) => null;

    /// <summary>Null if it is not known exactly.</summary>
    public abstract double? TrueValue(Goal goal);

    /// <summary>The true error of its estimate, where that does not follow from the data's shape alone.</summary>
    public virtual Yardstick? TrueError(Truth truth) => null;

    /// <summary>Moves a value of a check's input, which is near 0 and of unit spread, to where it tells most.</summary>
    public virtual double Placed(double value) => value;
}

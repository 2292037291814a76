using System.Reflection;
using SimOracle.Estimators;
using SimOracle.Harness.Candidates;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;
using SimOracle.Reference;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>What an estimator returns. A kind knows how its numbers are read, how they change with the data's unit,
/// and which method scores them. <see cref="Returns"/> lists the kinds.</summary>
internal abstract record AnswerKind
{
    /// <summary>What a candidate is told the level is, if its answer does not depend on one.</summary>
    protected const double AnyLevel = 0.95;

    private static readonly Dictionary<Returns, AnswerKind> Listed = Enum.GetValues<Returns>().ToDictionary(
        member => member,
        member => typeof(Returns).GetField(member.ToString())!.GetCustomAttribute<KindAttribute>()!.Create() with
        {
            Name = Names.Of(member),
        });

    public static IEnumerable<AnswerKind> All => Listed.Values;

    /// <summary>As it is written after <c>--returns</c>.</summary>
    public string Name { get; private init; } = "";

    /// <summary>The power of the data's unit that the answer is in.</summary>
    public abstract int UnitPower { get; }

    /// <summary>Whether the answer depends on the confidence level.</summary>
    public virtual bool UsesLevel => false;

    /// <summary>Whether the answer is a count, on which different methods may agree by chance.</summary>
    public virtual bool IsWhole => false;

    /// <summary>Whether zero is a reasonable answer on ordinary data.</summary>
    public virtual bool MayBeZero => false;

    /// <summary>A difference between two answers that nobody would act on, however small they are.</summary>
    public virtual double Negligible => 0;

    /// <summary>The height of a transient to put in a check's ordinary input, so that the answer is not trivial.
    /// </summary>
    public virtual double TransientInInput => 0;

    /// <summary>The power of the data's variance that is a factor of the answer. That variance may have either
    /// divisor, n or n − 1.</summary>
    public virtual int VariancePower => 0;

    public static AnswerKind Of(Returns member) => Listed.TryGetValue(member, out var kind)
        ? kind
        : throw new InputException($"{member} is not a kind of answer.");

    /// <summary>The kind that a built-in method gives, if it is one that can be checked.</summary>
    public static AnswerKind? Of(Method builtIn) => All.FirstOrDefault(kind => kind.IsGivenBy(builtIn));

    /// <summary>An answer on a log scale that rises with the doubt that it expresses. For an error bar it is the log
    /// of the variance, so that a difference of 0.05 is an error of 5%.</summary>
    public virtual double Caution(Reply reply) => 2 * Math.Log(reply.Size) / UnitPower;

    /// <summary>Whether two answers on so many values agree, to the six digits that a program may print.</summary>
    public virtual bool IsSame(Reply reply, Reply other, int count) =>
        Math.Abs(reply.Size - other.Size) <= 1e-5 * Math.Abs(other.Size);

    /// <summary>The answer that the truth calls for on such an input; null if there is no one such answer.</summary>
    public virtual Reply? Ideal(Method method, Truth truth, Matrix x, double level) => null;

    /// <summary>Whether few methods would give this answer on that input, so that agreeing on it means something.
    /// </summary>
    public virtual bool IsTelling(Reply reply, double[] input) => true;

    /// <summary>Whether such an answer can come from that data.</summary>
    public virtual bool Suits(Shape given) => given is OneRun;

    /// <summary>The form in which a candidate gets that data.</summary>
    public virtual DataForm FormOf(Shape given) => given.Form;

    /// <summary>Whether it can be about something other than what is usual with its data.</summary>
    public virtual bool CanBeAbout(Target target) => false;

    /// <summary>Someone else's code, as a method like any of ours. The question is one that suits this kind.</summary>
    /// <exception cref="InputException">The question lacks something that this kind needs.</exception>
    public abstract Method MethodFor(Function function, Question question);

    /// <summary>Whether a built-in method's answer can be put in this kind's terms.</summary>
    public virtual bool CanRestate(Method builtIn) => IsGivenBy(builtIn);

    /// <summary>That answer; null if it is not worth comparing.</summary>
    /// <exception cref="CannotEstimateException">The built-in refuses.</exception>
    public virtual Reply? Restate(Method builtIn, MatrixSample sample, double level) => builtIn.Ask(sample, level);

    /// <summary>The effective sample size that an answer states, if it states one.</summary>
    public virtual double? EffectiveSize(double answer, int count) => null;

    protected virtual bool IsGivenBy(Method builtIn) => false;
}

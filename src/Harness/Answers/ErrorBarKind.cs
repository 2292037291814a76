using SimOracle.Estimators;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Targets;
using SimOracle.Reference;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>A kind of answer that says how far an estimate may be from the truth, and is scored as an interval.
/// </summary>
internal abstract record ErrorBarKind : AnswerKind
{
    public override bool CanBeAbout(Target target) => target is not RankTarget;

    /// <summary>Many methods fall back on the answer for independent values.</summary>
    public override bool IsTelling(Reply reply, double[] input) =>
        Math.Abs(CautionOverIndependent(reply, input)) > 0.05;

    /// <summary>A variance may have either divisor, n or n − 1.</summary>
    public override bool IsSame(Reply reply, Reply other, int count) =>
        Math.Abs(Caution(reply) - Caution(other)) is var gap && Math.Min(gap, Math.Abs(gap - 1.0 / count)) < 2e-5;

    public override Reply? Ideal(Method method, Truth truth, Matrix x, double level)
    {
        var error = method.Target is MeanTarget
            ? method.Given.TrueError(truth, x.Rows)
            : method.Target.TrueError(truth);
        return error is { } known ? WithTavc(known.Variance, x, level) : null;
    }

    /// <summary>The log of an answer's variance over that of the mean of as many independent values.</summary>
    public double CautionOverIndependent(Reply reply, double[] input) =>
        Caution(reply) - Caution(WithTavc(Moments.Variance(input), new(input, 1), AnyLevel));

    public override bool CanRestate(Method builtIn) => builtIn is IntervalMethod;

    public override Reply? Restate(Method builtIn, MatrixSample sample, double level)
    {
        var answer = ((IntervalMethod)builtIn).Answer(sample, level);
        var reply = Restate(answer, sample.Matrix, builtIn.Given.Extent(sample), level);
        var isAboveRounding = Math.Pow(answer.Interval.HalfWidth, 2) > 1e-10 * Moments.Variance(sample.Series);
        return double.IsFinite(reply.Size) && isAboveRounding ? reply : null;
    }

    /// <summary>How many times as wide a candidate's error bar is as a built-in's, from as many values.</summary>
    public virtual double WidthRatio(Reply reply, IntervalAnswer builtIn, int count, double level) =>
        reply.Size / builtIn.Interval.HalfWidth;

    protected abstract Reply Restate(IntervalAnswer builtIn, Matrix x, double extent, double level);

    private Reply WithTavc(double tavc, Matrix x, double level)
    {
        var estimate = new TavcEstimate(0, tavc, double.PositiveInfinity, x.Values.Length);
        return Restate(IntervalAnswer.From(estimate, level), x, x.Values.Length, level);
    }
}

using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;

namespace SimOracle.Harness.Answers;

/// <summary>A kind of answer that says how far an estimate may be from the truth, and is scored as an interval.
/// </summary>
internal abstract record ErrorBarKind : AnswerKind
{
    public override IEnumerable<CheckName> Checks =>
    [
        .. CommonChecks, .. UsesLevel ? [CheckName.Level] : Array.Empty<CheckName>(),
        CheckName.Constant, CheckName.Missing, CheckName.Alternating, CheckName.Tiny, CheckName.EveryPart,
        CheckName.Wrap, CheckName.Identity, CheckName.Lengths, CheckName.Bias, CheckName.Coverage,
        CheckName.Consistency,
    ];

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
}

using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Methods;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>The p-value of the hypothesis that there is no initial bias.</summary>
internal sealed record PValueKind : StartKind
{
    public override double Negligible => 1e-6;

    public override double TransientInInput => 0.25;

    public override (string True, string False) AlarmWords => ("rejects", "rejects");

    public override Method MethodFor(Function function, Question question) =>
        new TestMethod(sample => Read(question.Given.Send(function, sample, AnyLevel).Numbers))
        {
            Detects = question.Detects,
        };

    /// <summary>The statistic that the p-value amounts to, with a floor below which differences mean nothing, and a
    /// ceiling above which programs round the p-value to 0.</summary>
    public override double Caution(Reply reply) =>
        Math.Log(1 + Math.Pow(CriticalValue.Upper(Math.Max(reply.Size, 1e-10) / 2, double.PositiveInfinity), 2));

    public override bool IsTelling(Reply reply, double[] input) => reply.Size is > 1e-4 and < 0.999;

    /// <summary>A sound test's size may be twice its level on short, correlated runs.</summary>
    public override double MostFalseAlarms(double level) => 2 * (1 - level);

    public override Method AsTest(Method method, int deleted) => method;

    public override double Deleted(Reply reply) => 0;

    protected override bool IsGivenBy(Method builtIn) => builtIn is TestMethod;

    private static double Read(double[] numbers)
    {
        var p = ReturnedNumbers.Expect(1, numbers)[0];
        return p is > -ReturnedNumbers.Rounding and < 1 + ReturnedNumbers.Rounding
            ? Math.Clamp(p, 0, 1)
            : throw ReturnedNumbers.Impossible($"it returned {p:G6}, which is not a probability");
    }
}

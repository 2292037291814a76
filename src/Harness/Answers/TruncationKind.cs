using SimOracle.Estimators;
using SimOracle.Harness.Methods;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>How many values to delete from the start.</summary>
internal sealed record TruncationKind : StartKind
{
    public override double TransientInInput => 1.5;

    public override bool IsWhole => true;

    public override (string True, string False) AlarmWords =>
        ("deletes most of it, or finds no steady state,", "deletes over a third, or finds no steady state,");

    public override Method MethodFor(Function function, Question question) =>
        new WarmUpMethod(sample => Read(question.Given.Send(function, sample, AnyLevel).Numbers, sample.Series.Length))
        {
            Detects = question.Detects,
        };

    /// <summary>Against 250 values, a cut that is counted from 1, or at a batch's other end, is a small difference.
    /// </summary>
    public override double Caution(Reply reply) => Math.Log(250 + reply.Size);

    public override bool IsSame(Reply reply, Reply other, int count) => Math.Abs(reply.Size - other.Size) <= 1;

    public override bool IsTelling(Reply reply, double[] input) => reply.Size > 0 && reply.Size < input.Length;

    public override double MostFalseAlarms(double level) => 0.2;

    public override Method AsTest(Method method, int deleted) =>
        new TestMethod(sample => ((WarmUpMethod)method).DeletedOrAll(sample) > deleted ? 0 : 1);

    public override double Deleted(Reply reply) => reply.Size;

    protected override bool IsGivenBy(Method builtIn) => builtIn is WarmUpMethod;

    private static int Read(double[] numbers, int length)
    {
        if (numbers is [double.NaN])
            throw new CannotEstimateException("no steady state found");
        var count = ReturnedNumbers.Expect(1, numbers)[0];
        if (count == length)
            throw new CannotEstimateException("no steady state found: it deletes every value");
        return count >= 0 && count < length
            ? (int)count
            : throw ReturnedNumbers.Impossible($"it returned {count:G6} as the number to delete from {length} values");
    }
}

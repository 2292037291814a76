using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Reference;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>R-hat: near 1 when the chains have mixed, and greater when they have not.</summary>
internal sealed record RHatKind : AnswerKind
{
    public override int UnitPower => 0;

    public override double TransientInInput => 2;

    public override bool Suits(Shape given) => given.ShowsEachValue;

    public override Method MethodFor(Function function, Question question) =>
        new RHatMethod(question.Given, sample => Read(question.Given.Send(function, sample, AnyLevel).Numbers));

    /// <summary>The spread between the chains, with a floor below which differences mean nothing.</summary>
    public override double Caution(Reply reply) => Math.Log(Math.Max(1e-9, reply.Size * reply.Size - 0.95));

    public override Reply Ideal(Method method, Truth truth, Matrix x, double level) => new() { Sizes = [1] };

    public override bool IsTelling(Reply reply, double[] input) => reply.Size > RHatMethod.UsualLimit;

    protected override bool IsGivenBy(Method builtIn) => builtIn is RHatMethod;

    private static double Read(double[] numbers)
    {
        var value = ReturnedNumbers.Expect(1, numbers, mayBeInfinite: true)[0];
        return value > 0 ? value : throw ReturnedNumbers.Impossible($"it returned {value:G6}, and R-hat is positive");
    }
}

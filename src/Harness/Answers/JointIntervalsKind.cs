using SimOracle.Estimators.Multivariate;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>An interval for the mean of each output, all of which are to hold together.</summary>
internal sealed record JointIntervalsKind : AnswerKind
{
    public override int UnitPower => 1;

    public override bool UsesLevel => true;

    public override DataForm FormOf(Shape given) => DataForm.Matrix;

    public override Method MethodFor(Function function, Question question) => new RegionMethod((sample, level) =>
    {
        var response = new JointOutputs().Send(function, sample, level);
        var ends = ReturnedNumbers.Expect(2 * response.Seen.Columns, response.Numbers);
        return new(new Box([.. ends.Chunk(2).Select(ReturnedNumbers.Interval)]));
    });

    protected override bool IsGivenBy(Method builtIn) => builtIn is RegionMethod;
}

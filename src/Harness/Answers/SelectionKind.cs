using SimOracle.Estimators.Selection;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>The number, from 1, of the system with the largest mean.</summary>
internal sealed record SelectionKind : AnswerKind
{
    public override int UnitPower => 0;

    public override bool Suits(Shape given) => given is OneRun or SystemsShape;

    public override DataForm FormOf(Shape given) => DataForm.Matrix;

    public override Method MethodFor(Function function, Question question)
    {
        var systems = new CompetingSystems((question.Given as SystemsShape)?.RunCount);
        Choice Choose(Sample sample, double level)
        {
            var response = systems.Send(function, sample, level);
            var (chosen, count) = (ReturnedNumbers.Expect(1, response.Numbers)[0], response.Seen.Columns);
            return double.IsInteger(chosen) && chosen >= 1 && chosen <= count
                ? new([(int)chosen - 1], response.Seen.Values.Length)
                : throw ReturnedNumbers.Impossible($"it returned {chosen:G6}, but the systems are 1 to {count}");
        }

        return new SelectionMethod(Choose, SmallestIsBest: false) { Given = systems, Delta = question.Delta };
    }

    protected override bool IsGivenBy(Method builtIn) => builtIn is SelectionMethod;
}

using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Examining;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Checks.Basics;

/// <summary>An answer depends on the data, and not on the calls before it.</summary>
internal sealed class RepeatableCheck : Check
{
    /// <summary>Threads inside a candidate may reorder a sum.</summary>
    private const double SameAnswer = 1e-10;

    public override string Headline => "the same data does not always give the same answer";

    public override bool AppliesTo(Question question) => true;

    public override Evidence Run(Examination exam)
    {
        CaseProblem? Judge(double[] x)
        {
            var first = exam.Ask(x);
            var between = exam.Ordinary(exam.OrdinaryLength * 3 / 2, draw: 1);
            exam.Ask(exam.Inputs.Moved(between, 3, 10));
            var second = exam.Ask(x);
            if (first.Fault != second.Fault || (first.IsAnswer && first.DistanceFrom(second) > SameAnswer))
            {
                return CaseProblem.Fail(
                    $"it gave {first}, then {second}. It keeps state between calls, or draws unseeded random numbers.");
            }

            // State that the first call fixes for good, such as a cached answer, shows only on other data.
            var other = exam.Ask(exam.Ordinary(draw: 2));
            var isSame = first.IsAnswer && other.IsAnswer && first.Size == other.Size;
            return isSame && exam.Kind.UnitPower > 0 && !WidthMayRepeat(exam)
                ? CaseProblem.Fail(
                    $"it gave {first} on other data too. It ignores its input, or keeps an answer between calls.")
                : null;
        }

        return exam.Try(
            "The same data gives the same answer.",
            [new("the same data twice, with other data between", Equivariance.Input(exam), Judge)]);
    }

    /// <summary>A count takes few values, and a fixed-width procedure always has the same width.</summary>
    private static bool WidthMayRepeat(Examination exam) =>
        exam.Target is ProportionTarget || exam.Given.Stopping is { Precision.IsRelative: false };
}

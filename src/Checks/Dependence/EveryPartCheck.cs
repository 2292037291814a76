using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Examining;
using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Checks.Dependence;

/// <summary>Every stretch of the run must count.</summary>
internal sealed class EveryPartCheck : Check
{
    private const int Parts = 8;

    public override string Headline => "it ignores part of the series";

    public override IEnumerable<Need> Needs => Need.SteadyAnswers;

    public override bool AppliesTo(Question question) => question.IsErrorOfOneAverage;

    /// <summary>An eighth is more than any leftover that a method may drop.</summary>
    public override Evidence Run(Examination exam)
    {
        // Longer than the round numbers at which code tends to cut a series off.
        var input = exam.Ordinary(12_000);
        var noise = exam.Ordinary(input.Length, draw: 1);
        var size = input.Length / Parts;
        var before = new Lazy<Reply>(() => exam.Ask(input));
        // The second change is gross, so that it moves even an answer that is rounded.
        bool IsIgnored(double[] x, int part, double shift) => Equivariance.IsSameSize(
            before.Value, exam.Ask([.. x.Select((value, i) => i / size == part ? 2 * noise[i] + shift : value)]));
        return exam.Try("Every part of the series affects the answer.", Enumerable.Range(0, Parts).Select(part => new Case(
            $"values {part * size + 1} to {(part + 1) * size} of {input.Length}", input,
            x => IsIgnored(x, part, 0) && IsIgnored(x, part, 5)
                ? CaseProblem.Fail($"replacing them all leaves the answer at {before.Value}; expected a change.")
                : null)));
    }
}

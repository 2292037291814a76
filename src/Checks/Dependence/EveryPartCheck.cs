namespace SimOracle.Harness.Checks.Dependence;

/// <summary>Every stretch of the run must count.</summary>
internal sealed class EveryPartCheck : Check
{
    private const int Parts = 8;

    public override string Headline => "it ignores part of the series";

    public override IEnumerable<Need> Needs => Need.SteadyAnswers;

    public override bool AppliesTo(Question question) => question.IsErrorOfAverageOfRuns;

    /// <summary>An eighth is more than any leftover that a method may drop.</summary>
    public override Evidence Run(Examination exam)
    {
        // Longer than the round numbers at which code tends to cut a series off.
        var rows = exam.Inputs.RunLength(12_000);
        var (input, noise, size) = (exam.Ordinary(rows), exam.Ordinary(rows, draw: 1), rows / Parts);
        var before = new Lazy<Reply>(() => exam.Ask(input));
        // The second change is gross, so that it moves even an answer that is rounded.
        double[] Replaced(double[] x, int part, double shift) =>
            [.. x.Select((value, i) => i % rows / size == part ? 2 * noise[i] + shift * (1 + i / rows) : value)];
        bool IsIgnored(double[] x, int part, double shift) =>
            Equivariance.IsSameSize(before.Value, exam.Ask(Replaced(x, part, shift)));
        Case Part(int part) => new(
            $"values {part * size + 1} to {(part + 1) * size} of {rows}", input,
            x => IsIgnored(x, part, 0) && IsIgnored(x, part, 5)
                ? CaseProblem.Fail($"replacing them all leaves the answer at {before.Value}; expected a change.")
                : null);
        return exam.Try("Every part of the series affects the answer.", Enumerable.Range(0, Parts).Select(Part));
    }
}

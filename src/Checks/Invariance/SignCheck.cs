namespace SimOracle.Harness.Checks.Invariance;

/// <summary>Negating the data cannot change how uncertain its mean is.</summary>
internal sealed class SignCheck : Check
{
    public override string Headline => "the answer depends on the data's sign";

    public override IEnumerable<Need> Needs => Need.SteadyAnswers;

    public override bool AppliesTo(Question question) => question.IsSymmetric;

    public override Evidence Run(Examination exam) =>
        exam.Try("Negating the data changes nothing.", [Equivariance.Change(exam, -1, 0)]);
}

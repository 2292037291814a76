using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Examining;
using SimOracle.Workers;

namespace SimOracle.Harness.Checks.HardData;

/// <summary>Negative correlation is where a truncated sum of autocovariances falls below zero.</summary>
internal sealed class AlternatingCheck : Check
{
    public override string Headline => "negative correlation upsets it";

    public override bool AppliesTo(Question question) => question.IsErrorOfOneAverage;

    public override Evidence Run(Examination exam)
    {
        CaseProblem? Judge(double[] x)
        {
            var reply = exam.Ask(x);
            if (reply.Fault == Fault.Refused && x.Distinct().Count() > 2)
                exam.Note("It refuses some runs with strong negative correlation (ar1:phi=-0.9).");
            if (!reply.IsAnswer)
                return CaseProblem.UnlessRefusal(reply);
            var (error, naive) = (reply.StandardError, Math.Sqrt(Moments.Variance(x) / x.Length));
            return error > 3 * naive
                ? CaseProblem.Warn(
                    $"the error should be below that of independent values, {naive:G4}; it is {error:G4}.")
                : null;
        }

        return exam.Try("Strong negative correlation gives no negative variance.",
        [
            new("0, 1, 0, 1, … (1000 values)", [.. Enumerable.Range(0, 1000).Select(i => i % 2.0)], Judge),
            new("0, 1, 0, 1, … (1001 values)", [.. Enumerable.Range(0, 1001).Select(i => i % 2.0)], Judge),
            .. Enumerable.Range(1, 3).Select(draw =>
                new Case($"ar1:phi=-0.9, run {draw}", exam.Draw("ar1:phi=-0.9", 1000, draw), Judge)),
        ]);
    }
}

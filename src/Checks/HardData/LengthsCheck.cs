namespace SimOracle.Harness.Checks.HardData;

/// <summary>Lengths at which padding and 32-bit arithmetic go wrong. On the same process, n times the squared
/// standard error should be much the same at all of them as at 4,096.</summary>
internal sealed class LengthsCheck : Check
{
    private const string Scenario = "ar1:phi=0.3";

    private const int Baseline = 4096;

    /// <summary>Room for the bias and the t quantile of a sound method to change with the length.</summary>
    private const double Tolerance = 1.25;

    /// <summary>A prime, one past a power of two, one whose square overflows 32 bits, and one past 2¹⁶ and 2²⁰.
    /// </summary>
    private static readonly (int Length, int Runs)[] Awkward =
        [(3001, 40), (4097, 40), (50_000, 10), (65_537, 10), (1_048_577, 2)];

    public override string Headline => "some lengths upset it";

    public override bool AppliesTo(Question question) => question.IsErrorOfOneAverage;

    public override Evidence Run(Examination exam)
    {
        if (Estimates(exam, Baseline, 40) is not ({ } usual, null))
            return Evidence.Whole(Status.Skip, $"There is no answer at length {Baseline} to compare with.");
        var mean = Moments.Mean(usual);
        // Halved, since it is itself estimated and the estimates need not be chi-squared.
        var df = Math.Clamp(mean * mean / Moments.Variance(usual), 1, 200);

        var parts = new List<CaseOutcome>();
        var tried = Awkward.Where(item => exam.Options.Depth != Depth.Quick || item.Length < 1 << 20);
        foreach (var (length, runs) in tried)
        {
            var label = Invariant($"{length} values");

            var (found, failure) = Estimates(exam, length, runs);
            if (failure is not null)
            {
                var problem = CaseProblem.NoAnswer(failure, hard: length > 1 << 20);
                parts.Add(new(label, problem.Status, problem.Text));
                if (failure.Fault == Fault.Hung)
                    break;
                continue;
            }
            var ratio = Moments.Mean(found) / mean;
            var least = 1 / (Tolerance * Bands.MostRatio(df * usual.Length, df * found.Length));
            var most = Tolerance * Bands.MostRatio(df * found.Length, df * usual.Length);
            var text = Invariant($"on {Scenario} the variance constant comes out {ratio:G3} times what it is ")
                + Invariant($"at length {Baseline}; expected {least:F2} to {most:F2}.");
            parts.Add(new(label, ratio >= least && ratio <= most ? Status.Pass : Status.Fail, text));
        }
        var longest = Awkward[parts.Count - 1].Length;
        return new(Invariant($"Awkward lengths up to {longest} change nothing."), parts);
    }

    /// <summary>Stops at the first failure, unless that is a refusal and most runs get an answer.</summary>
    private static (double[] Tavcs, Reply? Failure) Estimates(Examination exam, int length, int runs)
    {
        var (tavcs, refusals) = (new List<double>(), 0);
        for (var run = 0; run < runs; run++)
        {
            var reply = exam.Ask(exam.Draw(Scenario, length, draw: 100 * length + run));
            if (reply.IsAnswer)
                tavcs.Add(length * reply.StandardError * reply.StandardError);
            else if (reply.Fault != Fault.Refused || ++refusals > runs / 2)
                return ([], reply);
        }
        return ([.. tavcs], null);
    }
}

namespace SimOracle.Harness.Checks.HardData;

/// <summary>A handful of values may be refused, and must not get an absurd error bar.</summary>
internal sealed class TinyCheck : Check
{
    public override string Headline => "a very short series gives a wrong answer";

    public override bool AppliesTo(Question question) => question.IsErrorOfOneAverage;

    /// <summary>
    /// The inputs are fixed, and rise, so that no sound method finds a variance of zero in them by chance.
    /// </summary>
    public override Evidence Run(Examination exam)
    {
        CaseProblem? Judge(double[] x)
        {
            var reply = exam.Ask(x);
            if (!reply.IsAnswer)
                return CaseProblem.UnlessRefusal(reply);
            var (error, naive) = (reply.StandardError, Math.Sqrt(Moments.Variance(x) / x.Length));

            // Student's t on less than one degree of freedom is honestly as wide as it likes.
            if (error / naive > 1e-2 && (error / naive < 1e3 || exam.Kind.UsesLevel))
                return null;
            var got = Invariant($"got {reply}, a standard error of {error:G3}");
            return CaseProblem.Fail($"expected a standard error near {naive:G3} or a refusal; {got}.");
        }

        double[] values = [0.31, 1.13, 2.71, 1.97, 3.53, 2.39, 4.19, 4.57, 3.07, 5.81, 4.73, 6.29, 5.17, 7.43, 6.61];
        var opening = string.Join(", ", values[..3].Select(x => Invariant($"{x}")));
        Case First(int count) => new($"{count} values ({opening}{(count > 3 ? ", …" : "")})", values[..count], Judge);
        return exam.Try("Very short series are refused, or get a sensible answer.", [First(3), First(7), First(15)]);
    }
}

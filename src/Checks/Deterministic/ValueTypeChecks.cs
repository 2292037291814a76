using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>Whether an answer survives ties, integers and a change that keeps the order of the values.</summary>
internal static class ValueTypeChecks
{
    /// <summary>Ranks that break ties by position make mixed chains look as if they drifted.</summary>
    public static Cases Ties(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var reply = candidate.Ask(x);
            if (!reply.IsAnswer)
                return CaseProblem.UnlessRefusal(reply, mayRefuse: candidate.Target is QuantileTarget or TailTarget);
            if (candidate.Kind.EffectiveSize(reply.Size, x.Length) is { } size)
            {
                return size > x.Length / 4.0 && size < 2 * x.Length ? null : CaseProblem.Fail(
                    $"the {x.Length} values are independent, but the effective size is {size:G4}.");
            }

            return reply.Size < 1 + 20.0 / candidate.OrdinaryLength
                ? null
                : CaseProblem.Fail($"the values are independent, so R-hat should be near 1, but it is {reply}.");
        }

        var values = candidate.DrawColumns("normal", candidate.OrdinaryLength);
        return new("Tied values do no harm.",
            [new("values rounded to whole numbers", Array.ConvertAll(values, x => Math.Round(x) + 0.0), Judge)]);
    }

    public static Cases Integers(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var usual = candidate.Ask(x);
            var whole =
                candidate.Ask(new MatrixSample(x, candidate.Columns) { AsIntegers = true }, candidate.Options.Level);
            if (!usual.IsAnswer)
                return CaseProblem.UnlessRefusal(usual);
            var found = whole.IsAnswer ? $"they give {whole}" : $"they give no answer: {whole}";
            return whole.IsAnswer && whole.DistanceFrom(usual) < Equivariance.Tolerance
                ? null
                : CaseProblem.Fail($"as floating-point numbers they give {usual}, but as integers {found}.");
        }

        var counts = Array.ConvertAll(Equivariance.Input(candidate), x => Math.Round(20 + 4 * x));
        return new("An array of integers gives the same answer as one of floating-point numbers.",
            [new("counts in an integer array", counts, Judge)]);
    }

    public static Cases Ranks(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var (before, after) = (candidate.Ask(x), candidate.Ask(Array.ConvertAll(x, value => Math.Exp(2 * value))));
            if (!before.IsAnswer || !after.IsAnswer)
                return CaseProblem.NoAnswer(before.IsAnswer ? after : before, hard: true);
            return after.DistanceFrom(before) < Equivariance.Tolerance ? null : CaseProblem.Fail(
                $"on x it returns {before}. The ranks are the same on exp(2x), but there it returns {after}.");
        }

        return new("The answer depends only on the order of the values.",
            [new("exp(2x)", candidate.DrawColumns("ar1:phi=0.7", candidate.OrdinaryLength), Judge)]);
    }
}

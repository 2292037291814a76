using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>Whether a candidate that is given a matrix reads each column as what it is.</summary>
internal static class ColumnChecks
{
    private const int MostReplaced = 16;
    private const double Unchanged = 1e-9;

    /// <summary>In half-widths. A sound method that drops or groups a few cycles moves by far less.</summary>
    private const double MostMove = 0.25;

    /// <summary>In half-widths. On these inputs each mistaken estimate is over six away.</summary>
    private const double MostOffCentre = 2;

    public static Cases EveryColumn(CheckedCandidate candidate)
    {
        var (input, other, rows) = (candidate.Ordinary(), candidate.Ordinary(draw: 1), candidate.OrdinaryLength);
        var before = new Lazy<Reply>(() => candidate.Ask(input));
        CaseProblem? Judge(double[] x, int column)
        {
            var after = candidate.Ask([.. x.Select((value, i) => i / rows == column ? 2 * other[i] : value)]);
            return before.Value.IsAnswer && after.IsAnswer && after.DistanceFrom(before.Value) <= Unchanged
                ? CaseProblem.Fail($"other numbers there leave the answer at {after}; expected a change.")
                : null;
        }

        var columns = Enumerable.Range(0, candidate.Columns)
            .Where(column => column < MostReplaced / 2 || column >= candidate.Columns - MostReplaced / 2);
        return new(
            "Every column affects the answer.",
            columns.Select(column => new Case(candidate.Checking.ColumnName(column), input, x => Judge(x, column))));
    }

    public static Cases Centre(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var (reply, average) = (candidate.Ask(x), candidate.Average(x));
            if (!reply.IsAnswer)
                return CaseProblem.NoAnswer(reply, hard: true);
            if (!(Math.Abs(reply.Centre - average) > MostOffCentre * reply.Size))
                return null;
            var cause = candidate.Checking.MistakenEstimates(x)
                .Where(mistake => Math.Abs(reply.Centre - mistake.Value) <= Equivariance.Tolerance * reply.Size)
                .Select(mistake => $" Its middle is {mistake.Name}.");
            return CaseProblem.Fail($"expected an interval about {average:G6}, got {reply}.{cause.FirstOrDefault()}");
        }

        return new("The interval lies about the right estimate.", [new("ordinary data", candidate.Ordinary(), Judge)]);
    }

    /// <summary>Chains and cycles are independent, so their order means nothing.</summary>
    public static Cases Order(CheckedCandidate candidate)
    {
        CaseProblem? Judge(double[] x)
        {
            var (before, after) = (candidate.Ask(x), candidate.Ask(candidate.Checking.Reversed(x)));
            if (!before.IsAnswer || !after.IsAnswer)
                return CaseProblem.NoAnswer(before.IsAnswer ? after : before, hard: true);
            FormattableString seen = $"x gives {before}, and in reverse order it gives {after}; expected no change.";
            if (Math.Abs(after.Centre - before.Centre) > MostMove * before.Size
                || (candidate.Kind.UnitPower == 0 && after.DistanceFrom(before) > candidate.Checking.OrderTolerance))
                return CaseProblem.Fail(seen);
            return Math.Abs(after.Size / before.Size - 1) > candidate.Checking.OrderTolerance
                ? CaseProblem.Warn(seen)
                : null;
        }

        // With a rise from first to last, whatever favours one end shows at every seed.
        var values = candidate.Draw("normal", candidate.OrdinaryLength * candidate.Checking.ValueColumns);
        var rising = candidate.InputFrom(values.Select((value, i) => value + (double)i / values.Length));
        return new(
            "Reversing their order changes nothing.", [new($"{candidate.Given.Noun} in reverse order", rising, Judge)]);
    }

    /// <summary>The factors are powers of two, which change no rounding.</summary>
    public static Cases TimeUnit(CheckedCandidate candidate)
    {
        static Reply ErrorBar(Reply reply) => reply with { Sizes = [reply.StandardError] };
        CaseProblem? Judge(double[] x, double factor)
        {
            var before = candidate.Ask(x);
            var after = candidate.Ask(((WeightedChecking)candidate.Checking).Retimed(x, factor));
            if (!before.IsAnswer || !after.IsAnswer)
                return CaseProblem.NoAnswer(before.IsAnswer ? after : before, hard: true);
            var errors = Invariant($"a standard error of {after.StandardError:G6} for {before.StandardError:G6}");
            return ErrorBar(after).DistanceFrom(ErrorBar(before)) <= Equivariance.Tolerance
                ? null
                : CaseProblem.Fail($"x gives {before}, and in the new unit it gives {after}, which is {errors}.");
        }

        var input = candidate.Ordinary();
        return new("The unit of time does not matter.",
        [
            new("time × 1024", input, x => Judge(x, 1024), Shrinks: true),
            new("time ÷ 1024", input, x => Judge(x, 1.0 / 1024), Shrinks: true),
        ]);
    }
}

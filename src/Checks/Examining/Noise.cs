namespace SimOracle.Harness.Checks.Examining;

/// <summary>How a candidate's answers on the same data differ, as a bootstrap's do when it is not seeded.</summary>
/// <param name="Sd">Their standard deviation, relative to their size; 0 if they repeat.</param>
/// <param name="Fault">Why the differences are not chance; null if they may be.</param>
internal sealed record Noise(double Sd, string? Fault = null)
{
    private const int Rounds = 16;

    /// <summary>Threads inside a candidate may reorder a sum.</summary>
    private const double SameAnswer = 1e-10;

    /// <summary>The relative difference between two answers that noise all but never exceeds.</summary>
    public double Margin => Sd * Math.Sqrt(2) * CriticalValue.Upper(Bands.Alpha, Rounds);

    public static Noise Of(Examination exam) => exam.Once(() => Measure(exam));

    /// <summary>Each round is a call on other data, and then two on the same. Chance does not know their order.
    /// </summary>
    private static Noise Measure(Examination exam)
    {
        var x = Equivariance.Input(exam);
        var other = exam.Inputs.Moved(exam.Ordinary(exam.OrdinaryLength * 3 / 2, draw: 1), 3, 10);
        Reply AfterOther()
        {
            exam.Ask(other);
            return exam.Ask(x);
        }
        var (first, second) = (exam.Ask(x), AfterOther());
        if (first.Fault == second.Fault && !(first.IsAnswer && first.DistanceFrom(second) > SameAnswer))
            return new(0);
        var seen = $"it gave {first}, then {second}.";
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (After: AfterOther(), Again: exam.Ask(x))).ToList();
        if (!first.IsAnswer || !second.IsAnswer
            || rounds.Exists(round => !round.After.IsAnswer || !round.Again.IsAnswer))
            return new(0, $"{seen} It answers only now and then.");
        if (IsSystematic(rounds.Select(round => round.After.Size - round.Again.Size)))
            return new(0, $"{seen} The answer depends on the call before it, so it keeps state between calls.");
        var sd = Math.Sqrt(rounds.Average(round => Math.Pow(round.After.DistanceFrom(round.Again), 2)) / 2);
        return sd <= SameAnswer
            || IsSystematic(rounds.Zip(rounds[(Rounds / 2)..], (early, late) => late.Again.Size - early.Again.Size))
                ? new(0, $"{seen} The answer changes with the number of calls, so it keeps state between them.")
                : new(sd);
    }

    private static bool IsSystematic(IEnumerable<double> differences)
    {
        double[] all = [.. differences];
        return Math.Abs(Moments.Mean(all))
            > CriticalValue.Upper(Bands.Alpha, all.Length - 1) * Math.Sqrt(Moments.Variance(all) / all.Length);
    }
}

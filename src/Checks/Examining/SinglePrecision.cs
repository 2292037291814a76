namespace SimOracle.Harness.Checks.Examining;

/// <summary>Whether a candidate rounds its input to 32 bits, as JAX does.</summary>
internal sealed record SinglePrecision(bool IsUsed)
{
    /// <summary>Where 32 bits keep the data only to a sixteenth, to whole numbers and to even ones.</summary>
    private static readonly double[] Shifts = [1e6, 1e7, 3e7];

    /// <summary>Whether that rounding explains a wrong answer, which is then a note.</summary>
    /// <param name="exam">The candidate.</param>
    /// <param name="moved">The input.</param>
    /// <param name="unit">The spread of its values.</param>
    /// <param name="distance">How far off the answer is, relatively; infinite if there is none.</param>
    public static bool Explains(Examination exam, double[] moved, double unit, double distance)
    {
        // In standard errors of the mean. From one up, nothing is left of the answer.
        var rounding = moved.Max(value => Math.Abs((float)value - value)) / Math.Abs(unit) * Math.Sqrt(moved.Length);
        if ((rounding < 1 && distance > Equivariance.Tolerance + rounding) || !exam.Once(() => Detect(exam)).IsUsed)
            return false;
        exam.Note("It rounds its input to single precision, so it is wrong on data whose mean is a million times "
            + "its spread, or whose size is beyond 1e±38. Centre and scale such data first.");
        return true;
    }

    /// <summary>It answers data far from 0 exactly as it does the rounded data, and not as it does the data near 0.
    /// </summary>
    private static SinglePrecision Detect(Examination exam)
    {
        var x = Equivariance.Input(exam);
        var pairs = Shifts.Select(shift => exam.Inputs.Moved(x, 1, shift))
            .Select(far =>
                (Plain: exam.Ask(far), Rounded: exam.Ask(Array.ConvertAll(far, value => (double)(float)value))))
            .ToList();
        return new(
            pairs.TrueForAll(
                pair => pair.Plain.IsAnswer && pair.Rounded.IsAnswer && pair.Plain.DistanceFrom(pair.Rounded) == 0)
            && !Equivariance.IsSameSize(pairs[^1].Plain, exam.Ask(x)));
    }
}

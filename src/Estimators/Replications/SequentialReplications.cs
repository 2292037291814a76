using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Sequential;

namespace SimOracle.Estimators.Replications;

/// <summary>Adds independent runs, one at a time, until their mean is known to a precision.</summary>
/// <remarks>For a relative error γ (Law and Kelton) it stops when the t half-width is at most γ/(1+γ) of the mean.
/// For an absolute error β (Chow and Robbins) it stops when z·√((s² + 1/n)/n) ≤ β, and gives the mean ± β; the 1/n
/// is in the data's unit, so that rule is not scale-equivariant.</remarks>
/// <param name="Precision">The precision wanted.</param>
/// <param name="First">The runs made before the first review.</param>
/// <param name="Cap">The most runs that it will take.</param>
public sealed record SequentialReplications(Precision Precision, int First = 10, int Cap = 10_000)
    : SequentialProcedure(Precision, Cap)
{
    /// <summary>The runs made before the first review.</summary>
    public int First { get; } = Guard.Between(2, Cap, First);

    /// <summary>Takes the results of runs from the source until the interval is precise enough.</summary>
    /// <exception cref="CannotEstimateException">The cap or the end of the source came before any interval.</exception>
    public StoppedInterval Run(ISource results, double level)
    {
        Guard.NotNull(results);
        double z = CriticalValue.Normal(level), mean = 0, squares = 0, error = 0;
        var n = 0;
        while (n < Cap && results.First(Math.Max(First, n + 1)) is var values && values.Length > n)
        {
            var step = values[n++] - mean;
            mean += step / n;
            squares += step * (values[n - 1] - mean);
            if (!double.IsFinite(squares))
                Refuse.IfNotFinite(values);
            if (n < First)
                continue;
            error = Math.Sqrt(squares / (n - 1) / n);
            if (Stop(mean, error, n, z, level) is { } interval)
                return new(interval, n, Capped: false);
        }
        return Exhausted(n, n < First ? null : Interval.Around(mean, CriticalValue.Student(level, n - 1) * error));
    }

    private Interval? Stop(double mean, double error, double n, double z, double level)
    {
        var wanted = Precision.HalfWidthAt(mean);
        if (!Precision.IsRelative)
            return z * Math.Sqrt(error * error + 1 / (n * n)) <= wanted ? Interval.Around(mean, wanted) : null;
        wanted /= 1 + Precision.Value;
        if (error == 0 || z * error > wanted)
            return null;
        var halfWidth = CriticalValue.Student(level, n - 1) * error;
        return halfWidth <= wanted ? Interval.Around(mean, halfWidth) : null;
    }
}

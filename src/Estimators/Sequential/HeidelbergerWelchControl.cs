using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Spectral;
using SimOracle.Estimators.WarmUp;

namespace SimOracle.Estimators.Sequential;

/// <summary>Heidelberger and Welch's run-length control: at checkpoints 1.5 times apart, delete the transient by
/// their rule and form their spectral interval from the rest.</summary>
/// <remarks>Both steps work on 400 batch means, and the first checkpoint is at 1,200 values.</remarks>
/// <param name="Precision">The precision wanted.</param>
/// <param name="Cap">The most values that it will take.</param>
public sealed record HeidelbergerWelchControl(Precision Precision, int Cap = SequentialProcedure.DefaultCap)
    : RunLengthControl(Precision, Cap)
{
    private const int Count = 400;
    private static readonly HeidelbergerWelchRule Rule = new();
    private static readonly HeidelbergerWelch Spectral = new();

    private protected override IEnumerable<Interval?> Reviews(GrowingSeries run, double level) =>
        AtLengths(run, 3 * Count, n => (3 * (n / Count) + 1) / 2 * Count, series => Review(series, level));

    private static Interval? Review(ReadOnlySpan<double> series, double level)
    {
        Refuse.IfNotFinite(series);
        using var means = Batches.Means(series, Count, series.Length / Count, series[0]);
        try
        {
            return Spectral.Estimate(means.Span[Rule.Truncation(means.Span)..]).At(level).Plus(series[0]);
        }
        catch (CannotEstimateException)
        {
            return null; // Still drifting: a longer run is the cure.
        }
    }
}

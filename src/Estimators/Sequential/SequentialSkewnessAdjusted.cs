using SimOracle.Estimators.Batched;

namespace SimOracle.Estimators.Sequential;

/// <summary>The sequential form of <see cref="SkewnessAdjustedBatchMeans"/>, after the outline of Skart.</summary>
/// <remarks>From 1,280 values, the run grows by the square of the factor by which the interval's longer arm is too
/// long, kept between 1.05 and 2; it doubles when there is no interval.</remarks>
/// <param name="Precision">The precision wanted.</param>
/// <param name="Cap">The most values that it will take.</param>
public sealed record SequentialSkewnessAdjusted(Precision Precision, int Cap = SequentialProcedure.DefaultCap)
    : RunLengthControl(Precision, Cap)
{
    private protected override int FirstLength => SkewnessAdjustedBatchMeans.FirstBatches;

    private protected override long NextLength(long length, Interval? last) => last is { HalfWidth: > 0 } interval
        ? (long)(length * Math.Clamp(Math.Pow(Precision.Shortfall(interval), 2), 1.05, 2))
        : 2 * length;

    private protected override Interval? Review(ReadOnlySpan<double> series, double level) =>
        SkewnessAdjustedBatchMeans.TryEstimate(series, level, canWait: true);
}

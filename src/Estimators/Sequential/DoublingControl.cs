namespace SimOracle.Estimators.Sequential;

/// <summary>Fishman's and Kleijnen's procedures in their sequential forms: the run doubles until its batch means pass
/// the estimator's test, and give an interval that is precise enough.</summary>
internal sealed record DoublingControl(ITavcEstimator Estimator, int FirstLength, Precision Precision, int Cap)
    : RunLengthControl(Precision, Cap)
{
    private protected override IEnumerable<Interval?> Reviews(GrowingSeries run, double level) =>
        AtLengths(run, FirstLength, length => 2 * length, series => Review(series, level));

    private Interval? Review(ReadOnlySpan<double> series, double level)
    {
        Refuse.IfNotFinite(series);
        try
        {
            return Estimator.Estimate(series).At(level);
        }
        catch (CannotEstimateException)
        {
            return null; // Still correlated: a longer run is the cure.
        }
    }
}

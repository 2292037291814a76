using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Parametric;

namespace SimOracle.Estimators.WarmUp;

/// <summary>Geweke, "Evaluating the accuracy of sampling-based approaches to the calculation of posterior moments": the
/// mean of the run's start against that of its end.</summary>
/// <remarks>Z = (Ȳ₁ − Ȳ₂)/√(σ̂₁²/n₁ + σ̂₂²/n₂) is standard normal, with each σ̂² from an autoregression. An outlier in
/// the
/// first part inflates σ̂₁², and hides a transient.</remarks>
/// <param name="First">The share of the run in the first part.</param>
/// <param name="Last">The share in the last.</param>
internal sealed record GewekeTest(double First = 0.1, double Last = 0.5) : IBiasTest
{
    public double First { get; } = Guard.Probability(First);

    public double Last { get; } = Guard.Probability(Last) + First <= 1
        ? Last
        : throw new ArgumentException("first and last must add up to at most 1.");

    public double PValue(ReadOnlySpan<double> series) =>
        CriticalValue.Tails(Statistic(series), double.PositiveInfinity);

    public double Statistic(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, YuleWalker.LeastLength);
        var n = series.Length;
        var (early, earlyVariance) = Average(data.Values[..(int)Math.Ceiling(1 + First * (n - 1))]);
        var (late, lateVariance) = Average(data.Values[((int)Math.Floor(n - Last * (n - 1)) - 1)..]);
        var variance = earlyVariance + lateVariance;
        return variance > 0 ? (early - late) / Math.Sqrt(variance) : throw Refuse.Constant();
    }

    private static (double Mean, double Variance) Average(ReadOnlySpan<double> part)
    {
        Refuse.IfFewerThan(YuleWalker.LeastLength, part.Length, "values in a part of the run");
        using var data = new Rescaled(part, YuleWalker.LeastLength);
        if (data.IsConstant)
            return (data.Mean, 0);
        var fit = new YuleWalker(data.Values);
        return (data.Mean, fit.Tavc(fit.BestByAic()) * data.Scale * data.Scale / part.Length);
    }
}

using SimOracle.Estimators;
using SimOracle.Estimators.Multivariate;
using SimOracle.Estimators.Numerics;
using SimOracle.Harness.Methods;
using static System.FormattableString;

namespace SimOracle.Harness.Candidates;

/// <summary>Reads the numbers that a candidate returned as the kind of answer that it was declared to give.</summary>
internal static class Answers
{
    /// <summary>
    /// A variance this far below zero, beside that of the data, is rounding error and counts as zero.
    /// </summary>
    private const double Rounding = 1e-12;

    public static Method MethodFor(Function function, Returns returns, double? quantile) => returns switch
    {
        Returns.Truncation => new WarmUpMethod(
            sample => Truncation(function.Call(sample.Series, 1, 0.95), sample.Series.Length)),
        Returns.PValue => new TestMethod(sample => PValue(function.Call(sample.Series, 1, 0.95))),
        Returns.Covariance => new RegionMethod(
            (sample, level) => RegionAnswer.From(Covariance(function, sample.Outputs, level), sample, level)),
        _ => new IntervalMethod(Input.Series, (sample, level) =>
            ErrorBar(returns, function.Call(sample.Series, 1, level), sample.Series, level))
        {
            AveragesWholeRun = returns is not (Returns.Interval or Returns.QuantileInterval),
            Target = returns == Returns.QuantileInterval ? Target.OfQuantile(quantile!.Value) : null,
        },
    };

    /// <summary>Kinds that give no interval get the average ± z standard errors, since their df is unknown.</summary>
    public static IntervalAnswer ErrorBar(Returns returns, double[] numbers, ReadOnlySpan<double> series, double level)
    {
        if (returns is Returns.Interval or Returns.QuantileInterval)
        {
            Expect(2, numbers);
            var (lower, upper) = (numbers[0], numbers[1]);
            return lower <= upper
                ? new(new(lower / 2 + upper / 2, lower, upper))
                : throw Impossible($"it returned the lower end {lower:G6} above the upper end {upper:G6}");
        }
        var n = series.Length;
        var value = Expect(1, numbers, mayBeInfinite: returns == Returns.Ess)[0];
        var variance = returns is Returns.Ess or Returns.Iact || value < 0 ? Moments.Variance(series) : double.NaN;
        var tavc = returns switch
        {
            Returns.VarianceOfMean => n * value,
            Returns.Tavc => value,
            Returns.Ess => variance == 0 && value >= 0 ? 0 : n * variance / value,
            Returns.Iact => variance * value,
            _ => n * value * Math.Abs(value),
        };
        if (value < 0 && !(tavc >= -Rounding * variance && variance > 0))
            throw Impossible($"it returned a negative {Names.Of(returns)}, {value:G6}");
        if (double.IsPositiveInfinity(tavc))
            throw Refused($"it returned {value:G6}, which means no bound on the error");
        return returns == Returns.HalfWidth
            ? new(Interval.Around(Moments.Mean(series), Math.Max(0, value)))
            : IntervalAnswer.From(new(Moments.Mean(series), Math.Max(0, tavc), double.PositiveInfinity, n), level);
    }

    /// <summary>
    /// A covariance comes with no degrees of freedom, so its region is the χ² one about the averages.
    /// </summary>
    public static CovarianceEstimate Covariance(
        Function function, ReadOnlySpan<ReadOnlyMemory<double>> outputs, double level)
    {
        var (p, n) = (outputs.Length, outputs[0].Length);
        var means = new double[p];
        using var data = new Pooled(p * n);
        for (var i = 0; i < p; i++)
        {
            outputs[i].Span.CopyTo(data.Span[(i * n)..]);
            means[i] = Moments.Mean(outputs[i].Span);
        }
        return new(means, Matrix(function.Call(data.Span, p, level), p), double.PositiveInfinity, n);
    }

    /// <summary>The numbers, if they could be a p×p covariance matrix.</summary>
    public static double[] Matrix(double[] numbers, int p)
    {
        Expect(p * p, numbers);
        for (var i = 0; i < p; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var (entry, mirror) = (numbers[i * p + j], numbers[j * p + i]);
                var most = Math.Sqrt(numbers[i * p + i]) * Math.Sqrt(numbers[j * p + j]);
                if (!(Math.Abs(entry) <= most * (1 + 1e-6) && Math.Abs(entry - mirror) <= most * 1e-6))
                {
                    throw Impossible(
                        $"it returned a matrix that is not symmetric and positive, at row {i + 1}, column {j + 1}");
                }
            }
        }
        return numbers;
    }

    public static int Truncation(double[] numbers, int length)
    {
        if (numbers is [double.NaN])
            throw new CannotEstimateException("no steady state found");
        var count = Expect(1, numbers)[0];
        if (count == length)
            throw new CannotEstimateException("no steady state found: it deletes every value");
        return count >= 0 && count < length
            ? (int)count
            : throw Impossible($"it returned {count:G6} as the number to delete from {length} values");
    }

    public static double PValue(double[] numbers)
    {
        var p = Expect(1, numbers)[0];
        return p is > -Rounding and < 1 + Rounding
            ? Math.Clamp(p, 0, 1)
            : throw Impossible($"it returned {p:G6}, which is not a probability");
    }

    /// <summary>The numbers, if there are as many as expected and each is finite.</summary>
    public static double[] Expect(int count, double[] numbers, bool mayBeInfinite = false)
    {
        if (numbers.Length != count && numbers is not [double.NaN])
            throw Impossible($"it returned {numbers.Length} number(s), where --returns calls for {count}");
        foreach (var number in numbers)
        {
            if (double.IsNaN(number))
                throw Refused($"it returned NA or NaN");
            if (double.IsInfinity(number) && !mayBeInfinite)
                throw Refused($"it returned an infinite value");
        }
        return numbers;
    }

    private static CandidateException Refused(FormattableString message) => new(Fault.Refused, Invariant(message));

    private static CandidateException Impossible(FormattableString message) =>
        new(Fault.Impossible, Invariant(message));
}

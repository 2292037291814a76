using SimOracle.Harness.Candidates;
using SimOracle.Harness.Checks;

namespace SimOracle.Harness;

/// <summary>Checks an estimator against processes whose answers are known exactly.</summary>
/// <example><code>Oracle.Check(x => MyStandardError(x), Returns.StandardError).ThrowIfFailed();</code></example>
public static class Oracle
{
    private const string Unnamed = "the function";

    /// <summary>Checks a function from a series to one number, whose meaning is <paramref name="returns"/>.</summary>
    public static CheckResult Check(Func<double[], double> estimator, Returns returns) =>
        Check(estimator, returns, new());

    /// <inheritdoc cref="Check(Func{double[], double}, Returns)"/>
    public static CheckResult Check(Func<double[], double> estimator, Returns returns, CheckOptions options) =>
        Check(Candidate.From(Unnamed, estimator, returns), options);

    /// <summary>Checks a function from a series and a level to an interval for the mean.</summary>
    public static CheckResult Check(Func<double[], double, (double Lower, double Upper)> interval) =>
        Check(Candidate.From(Unnamed, interval), new());

    /// <summary>Checks any candidate.</summary>
    /// <exception cref="InputException">The options are not valid, or the candidate would not start.</exception>
    public static CheckResult Check(Candidate candidate, CheckOptions options) =>
        Check(candidate, options, AllChecks.InOrder);

    /// <summary>Plans, runs and judges.</summary>
    internal static CheckResult Check(Candidate candidate, CheckOptions options, IReadOnlyList<Check> checks)
    {
        var exam = new Examination(candidate, options);
        var evidence = new Plan(exam, checks).Run(exam);
        var result = new Judge(exam).Verdict(evidence);
        return result with { HasAxesSwapped = Axes.AreSwapped(candidate, exam, result, checks) };
    }
}

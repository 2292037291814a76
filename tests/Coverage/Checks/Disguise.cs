using System.Globalization;
using SimOracle.Harness.Candidates;
using SimOracle.Workers;

namespace SimOracle.Coverage.Checks;

/// <summary>A change of an estimator's answers that means nothing, but hides which method it is.</summary>
internal sealed record Disguise(string Name, Func<double, double> Change)
{
    public static IReadOnlyList<Disguise> All { get; } =
    [
        new("rounded to four digits", value => double.Parse(
            value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
        new("raised by 0.1%", value => value * 1.001),
        new("lowered by 0.1%", value => value * 0.999),
    ];

    /// <summary>An interval keeps its middle, and the number of a system stays whole.</summary>
    public Candidate Of(Candidate candidate) => candidate.Through(function => new Changed(
        function,
        numbers => candidate.Options.Returns switch
        {
            Returns.Selection => numbers,
            Returns.Interval or Returns.QuantileInterval or Returns.JointIntervals when numbers.Length > 1 =>
                [.. numbers.Chunk(2)
                    .SelectMany(ends => About((ends[0] + ends[1]) / 2, Change((ends[1] - ends[0]) / 2)))],
            _ => [.. numbers.Select(Change)],
        }));

    private static double[] About(double middle, double half) => [middle - half, middle + half];

    private sealed class Changed(Function inner, Func<double[], double[]> change) : Function
    {
        public override double[] Call(Request request) => change(inner.Call(request));
    }
}

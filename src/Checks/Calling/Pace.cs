using static System.FormattableString;

namespace SimOracle.Harness.Checks;

/// <summary>How long a candidate's calls take, from which follows what a check can afford.</summary>
internal sealed class Pace(CheckOptions options)
{
    /// <summary>A length is to blame for a call's time if that is this many times the time of the shortest call.
    /// </summary>
    private const double LeastGrowth = 4;

    /// <summary>Shorter inputs are often refused at once, which says nothing of the pace.</summary>
    private const int FewestValues = 1000;

    private readonly SortedDictionary<int, double> fastest = [];

    private double SecondsAllowed => options.Depth switch { Depth.Quick => 20, Depth.Thorough => 1200, _ => 120 };

    /// <summary>A time in words, such as "about 3 minutes".</summary>
    public static string Words(double seconds) => seconds switch
    {
        < 90 => Invariant($"about {Math.Max(5, 5 * Math.Round(seconds / 5))} seconds"),
        < 5400 => Invariant($"about {seconds / 60:F0} minutes"),
        _ => Invariant($"about {seconds / 3600:F0} hours"),
    };

    public void Record(int values, TimeSpan time)
    {
        if (values >= FewestValues)
            fastest[values] = Math.Min(time.TotalSeconds, fastest.GetValueOrDefault(values, double.PositiveInfinity));
    }

    /// <summary>The seconds for one call, by a power law through the nearest lengths that have been timed.</summary>
    public double SecondsFor(int values)
    {
        if (fastest.Count == 0)
            return 0;
        var (near, time) = fastest.MinBy(timed => Math.Abs(Math.Log((double)timed.Key / values)));
        var (shorter, itsTime) = fastest.LastOrDefault(timed => timed.Key <= near / 2);
        var power = shorter > 0 ? Math.Clamp(Math.Log(time / itsTime) / Math.Log((double)near / shorter), 0, 2) : 1;
        return time * Math.Pow((double)values / near, power);
    }

    /// <summary>Whether so many calls would take too long, and a shorter length would help.</summary>
    public bool IsTooSlow(int values, double calls) =>
        calls * SecondsFor(values) > SecondsAllowed && SecondsFor(values) > LeastGrowth * fastest.Values.Min();
}

using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.WarmUp;

namespace SimOracle.Estimators.Automatic;

/// <summary>Finds a transient only where the evidence is strong. MSER alone often cuts off a queue's first long
/// excursion, which lowers both the mean and the variance estimate, and with them the coverage.</summary>
internal static class ClearTransient
{
    /// <summary>The length of the transient, or 0.</summary>
    public static int Length(ReadOnlySpan<double> series)
    {
        using var data = new Rescaled(series, Auto.LeastLength);
        var x = data.Values;
        var proposal = Proposal(x);
        var deleted = ReturnFromOutside(x, proposal);
        if (deleted > 0 && deleted <= x.Length / 2)
            proposal = Proposal(x[deleted..]);
        if (deleted <= x.Length / 2 && IsSignificant(x[deleted..], proposal))
            deleted += proposal;
        return deleted <= x.Length / 2 ? deleted : throw Refuse.NoSteadyState();
    }

    private static int Proposal(ReadOnlySpan<double> x) =>
        Mser.Minimiser(x, x.Length - Math.Max(Auto.LeastLength / 2, x.Length / 4));

    /// <summary>If the first value is farther from the later mean than any later value is, the first crossing of
    /// that mean; otherwise 0.</summary>
    private static int ReturnFromOutside(ReadOnlySpan<double> x, int proposal)
    {
        var mean = Moments.Mean(x[proposal..]);
        var distance = Math.Abs(x[0] - mean);
        foreach (var value in x[proposal..])
        {
            if (Math.Abs(value - mean) >= distance)
                return 0;
        }
        var crossing = 1;
        while (crossing < proposal && (x[crossing] - mean) * (x[0] - mean) > 0)
            crossing++;
        return crossing;
    }

    /// <summary>Whether the part proposed for deletion departs from the rest at once, and by far more than chance.
    /// The cut was chosen by looking, so the test is strict and its degrees of freedom are discounted.</summary>
    private static bool IsSignificant(ReadOnlySpan<double> x, int proposal)
    {
        if (proposal == 0)
            return false;
        ReadOnlySpan<double> start = x[..proposal], rest = x[proposal..];
        double mean = Moments.Mean(rest), departure = Moments.Mean(start) - mean;
        if (!((Moments.Mean(start[..(proposal / 8 + 1)]) - mean) / departure > 0.5))
            return false;
        var pilot = Pilot.Of(rest);
        var t = departure / Math.Sqrt(pilot.Tavc * (1.0 / start.Length + 1.0 / rest.Length));
        return CriticalValue.Tails(t, Math.Max(1, pilot.DegreesOfFreedom / 8)) < 1e-4;
    }
}

using SimOracle.Estimators.Batched;
using SimOracle.Estimators.Numerics;

namespace SimOracle.Estimators.Replications;

/// <summary>The t interval for the means of independent runs, each less its first values.</summary>
/// <remarks>With nothing deleted it is the interval for a terminating mean. For a steady-state mean, the bias that
/// deletion leaves does not shrink as runs are added, so coverage falls.</remarks>
/// <param name="Deleted">How many values are deleted from each run.</param>
public sealed record ReplicationDeletion(int Deleted = 0)
{
    /// <summary>How many values are deleted from each run.</summary>
    public int Deleted { get; } = Guard.AtLeast(0, Deleted);

    /// <summary>Analyses the runs. The estimate's TAVC is the variance of one run's mean, and its extent the
    /// number of runs.</summary>
    /// <exception cref="CannotEstimateException">The data allows no answer.</exception>
    public TavcEstimate Estimate(ReadOnlySpan<ReadOnlyMemory<double>> runs)
    {
        Refuse.IfFewerThan(2, runs.Length, "runs");
        return Iid.Shared.Estimate(Means(runs));
    }

    internal double[] Means(ReadOnlySpan<ReadOnlyMemory<double>> runs)
    {
        var means = new double[runs.Length];
        for (var i = 0; i < runs.Length; i++)
        {
            Refuse.IfFewerThan(Deleted + 1L, runs[i].Length, "values in each run");
            means[i] = Moments.Mean(runs[i].Span[Deleted..]);
            if (!double.IsFinite(means[i]))
                Refuse.IfNotFinite(runs[i].Span);
        }

        return means;
    }
}

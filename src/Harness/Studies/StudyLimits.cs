using static System.FormattableString;

namespace SimOracle.Harness.Studies;

/// <summary>Refuses, before any trial, a job that cannot be done.</summary>
internal static class StudyLimits
{
    public const int MostRows = 100_000, MostThreads = 1024, MostKept = 100_000;
    public const long MostTrials = 1_000_000_000_000;

    /// <summary>Copies of one run that an estimator's own buffers may come to; the FFT's padding needs most.</summary>
    private const int WorkingCopies = 6;

    public static void Check(Study study)
    {
        var rows = RowsOf(study);
        if (rows == 0)
            throw new InputException("a study needs at least one scenario, estimator, length and level.");
        Within(rows, 1, MostRows, "the number of rows");
        Within(study.Trials, 1, MostTrials, "trials");
        Within(study.Threads, 1, MostThreads, "threads");
        Within(study.Keep, 0, MostKept, "keep");
        foreach (var length in study.Lengths)
            Within(length, 1, Limits.MostLength, "a length");
        foreach (var level in study.Levels)
            CheckLevel(level);
    }

    public static void CheckMemory(Study study)
    {
        var runs = study.Estimators.Max(estimator => estimator.Method.Given.Runs);
        var buffers = study.Scenarios.Max(
            named => named.Scenario.Truth.Outputs.Count + (named.Scenario.IsTimeWeighted ? 1 : 0));
        var workers = Math.Min(study.Threads, study.Trials * study.Scenarios.Count);
        CheckMemory(
            8.0 * study.Lengths.Max() * (1.0 * runs * buffers + WorkingCopies) * workers
                + 200.0 * RowsOf(study) * Math.Min(study.Keep, study.Trials),
            "Use shorter runs, fewer runs or fewer threads.");
    }

    public static void CheckLevel(double level)
    {
        if (!(level is > 0 and < 1))
            throw new InputException(Invariant($"a level is between 0 and 1, such as 0.95, not {level}."));
    }

    public static void Within(double value, long least, long most, string what)
    {
        if (!(value >= least && value <= most))
            throw new InputException(Invariant($"{what} must be from {least} to {most:N0}, not {value}."));
    }

    public static void CheckMemory(double bytes, string cure)
    {
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            var (needed, there) = (bytes / 1e9, available / 1e9);
            throw new InputException(
                Invariant($"this needs about {needed:0.0} GB of memory, and {there:0.0} GB is available. {cure}"));
        }
    }

    private static double RowsOf(Study study) =>
        1.0 * study.Scenarios.Count * study.Estimators.Count * study.Lengths.Count * study.Levels.Count;
}

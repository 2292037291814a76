using SimOracle.Harness.Candidates;
using SimOracle.Harness.Studies;

namespace SimOracle.Coverage.Estimators;

/// <summary>One row of a seeded study, at level 0.9 unless another is given.</summary>
internal static class Trials
{
    public const double Level = 0.9;

    /// <summary>What a method that is valid only in the limit may miss its level by, on runs that are hundreds of
    /// correlation times long. A variance estimate that is 10% low costs 0.019 at level 0.9.</summary>
    public const double Tolerance = 0.02;

    public static StudyRow Run(
        string scenario, string estimator, int length, int trials, Aim aim = Aim.SteadyState, double level = Level,
        long seed = 1) => new Study
        {
            Scenarios = [NamedScenario.Parse(scenario)],
            Estimators = [Candidate.Parse(estimator)],
            Lengths = [length],
            Trials = trials,
            Levels = [level],
            Aim = aim,
            Seed = seed,
            Keep = 0,
            WithExact = length <= 512,
        }.Run().Rows[0];

    public static double Value(this StudyRow row, string measure) => row.Measures[measure].Value!.Value;

    /// <summary>The band from the measure's own Monte Carlo error.</summary>
    public static double Reach(this StudyRow row, string measure) => Band.Z * row.Measures[measure].Error!.Value;

    public static double Answered(this StudyRow row) => 1 - (double)row.Failed / row.Trials;

    /// <summary>Asserts that nearly every trial is answered, and that the coverage is the level's.</summary>
    public static void Covers(this StudyRow row, double tolerance = Tolerance)
    {
        row.CoversAtLeast(tolerance);
        Assert.That(row.Value("coverage"), Is.LessThan(row.Level + tolerance + Band.Proportion(row.Level, row.Trials)));
    }

    public static void CoversAtLeast(this StudyRow row, double tolerance = Tolerance)
    {
        Assert.That(row.Answered(), Is.GreaterThan(0.97), row.Failures is [var first, ..] ? first.Message : "");
        Assert.That(
            row.Value("coverage"), Is.GreaterThan(row.Level - tolerance - Band.Proportion(row.Level, row.Trials)));
    }

    public static void Undercovers(this StudyRow row) => Assert.That(
        row.Value("coverage"),
            Is.LessThan(row.Level - Tolerance - Band.Proportion(row.Level, row.Trials - row.Failed)));

    public static void MatchesExact(this StudyRow row, string measure) =>
        Assert.That(row.Value(measure), Is.EqualTo(row.Measures[measure].Exact).Within(row.Reach(measure)), measure);
}

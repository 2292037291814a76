using SimOracle.Reference.TimeSeries;

namespace SimOracle.Harness.Checks.Measuring;

/// <summary>What one error bar tends to as the run grows, over the truth.</summary>
/// <param name="Short">Its mean in the short runs.</param>
/// <param name="Long">Its mean in the long ones.</param>
/// <param name="Range">Where its limit lies, with the Monte Carlo error allowed for.</param>
/// <param name="Scatter">The sd of its variance from one long run to the next, over the mean.</param>
internal sealed record Tendency(double Short, double Long, (double Low, double High) Range, double Scatter);

/// <summary>Measures a candidate on short runs and on runs sixteen times as long, and extrapolates.</summary>
/// <remarks>A sound method's bias falls at least as the fourth root of the length, and so at least halves from one to
/// the other. Its limit then lies between the mean of the long runs and a point as far beyond as that is from the mean
/// of the short ones. The lengths and the trials follow from a pilot's answers.</remarks>
internal sealed class Convergence
{
    private const int Stretch = 16, PilotTrials = 80, MostShortTrials = 10_000, MostLengthenings = 2, ShortestRun = 100;

    /// <summary>The standard error that is aimed for at the standard depth. It shows a variance that is 5% low.
    /// </summary>
    private const double AimedError = 0.004;

    /// <summary>A change from short runs to long ones that calls for longer runs.</summary>
    private const double NotableChange = 0.02;

    private readonly Examination exam;
    private readonly Readings shorter, longer;
    private readonly bool isNoise;

    private Convergence(Examination exam, NamedScenario scenario, int length)
    {
        this.exam = exam;
        isNoise = scenario.Scenario.Truth is AR1 { Phi: 0 };
        var condensed = isNoise ? scenario with { Scenario = new Condensed(scenario.Scenario, Stretch) } : scenario;
        shorter = new Readings(exam, condensed, length).UpTo(PilotTrials);
        longer = new(exam, scenario, Stretch * length);
    }

    public int ShortLength => shorter.Length;

    public int LongLength => longer.Length;

    /// <summary>The trials times their lengths.</summary>
    public double Cost => (double)shorter.Count * shorter.Length + (double)longer.Count * longer.Length;

    /// <summary>A method that often refuses is measured on the runs that it happens to like.</summary>
    private bool IsAnswered => shorter.ShareAnswered > 0.9 && longer.UpTo(PilotTrials).ShareAnswered > 0.9;

    /// <summary>Spends at most about <paramref name="allowance"/>, in trials times lengths, and gives what is left.
    /// Null if too few runs get an answer.</summary>
    public static Convergence? Of(Examination exam, NamedScenario scenario, ref double allowance)
    {
        // Squares with many factors, so that few values are left over from any batching.
        var runs = exam.Given.Runs;
        var least = Math.Max(ShortestRun, exam.Target.LeastLength / (4 * runs));
        var chosen = new Convergence(exam, scenario, Math.Max(runs == 1 ? 900 : runs <= 8 ? 400 : 100, least));
        for (var lengthenings = 0; lengthenings < MostLengthenings; lengthenings++)
        {
            if (chosen.IsAnswered && !chosen.GainsFromLongerRuns(allowance - chosen.Cost))
                break;
            allowance -= chosen.Cost;
            chosen = new(exam, scenario, 4 * chosen.ShortLength);
        }
        if (chosen.IsAnswered && chosen.ShortLength / 4 >= least && chosen.GainsFromShorterRuns(allowance))
        {
            var brief = new Convergence(exam, scenario, chosen.ShortLength / 4);
            (chosen, var unused) = brief.IsAnswered ? (brief, chosen) : (chosen, brief);
            allowance -= unused.Cost;
        }
        if (chosen.IsAnswered)
            chosen.Complete(allowance);
        allowance -= chosen.Cost;
        return chosen.IsAnswered ? chosen : null;
    }

    public List<Tendency> Tendencies() =>
    [
        .. Enumerable.Range(0, longer.Bars).Select(bar =>
        {
            var (early, late) = Means(bar);
            (double Low, double High) Beyond(double steps) => (late with
            {
                Value = Math.Max(late.Value / 2, late.Value + steps * (late.Value - early.Value)),
                Error = double.Hypot((1 + steps) * late.Error, ((1 + steps) * late.LastSlope - steps) * early.Error),
            }).Limits(10 * Bands.Alpha / longer.Bars);
            var (near, far) = (Beyond(0), Beyond(1));
            return new Tendency(
                early.Value, late.Value, (Math.Min(near.Low, far.Low), Math.Max(near.High, far.High)),
                longer.Scatter(bar).Value ?? 0);
        }),
    ];

    /// <summary>The short run of each trial is one more control variate for its long run.</summary>
    private (AdjustedMean Short, AdjustedMean Long) Means(int bar)
    {
        var early = shorter.Mean(bar);
        return (early, longer.Mean(bar, shorter.Deviations(bar, early)));
    }

    private bool GainsFromLongerRuns(double allowance)
    {
        var (early, late) = Means(0);
        return Math.Abs(late.Value - early.Value) > NotableChange + 2 * double.Hypot(early.Error, late.Error)
            && 4 * CostOf(TrialsWanted()) <= allowance;
    }

    /// <summary>Where the error would be over half as large again as is aimed for, it outweighs the bias that shorter
    /// runs add. On independent values that bias is slight.</summary>
    private bool GainsFromShorterRuns(double allowance) => isNoise && CostOf(TrialsWanted()) > 1.5 * 1.5 * allowance;

    private void Complete(double allowance)
    {
        var wanted = TrialsWanted();
        var share = Math.Min(1, allowance / CostOf(wanted));
        shorter.UpTo((int)Math.Max(share * wanted.Long, Math.Min(share * wanted.Short, exam.Trials(MostShortTrials))));
        longer.UpTo((int)(share * wanted.Long));
    }

    /// <summary>Neyman's allocation: many short runs where they tell of the long ones, as with few batches.</summary>
    private (double Short, double Long) TrialsWanted()
    {
        var (early, late) = Means(0);
        var weight = Math.Max(Math.Abs(2 * late.LastSlope - 1), Math.Abs(late.LastSlope));
        var (a, b) = (weight * early.Error * Math.Sqrt(shorter.Count), 2 * late.Error * Math.Sqrt(longer.Count));
        var effort = (a + b * Math.Sqrt(Stretch)) / (AimedError * AimedError) * exam.Trials(1000) / 1000;
        var many = Math.Max(PilotTrials, effort * b / Math.Sqrt(Stretch));
        return (Math.Max(many, effort * a), many);
    }

    private double CostOf((double Short, double Long) trials) => (trials.Short + Stretch * trials.Long) * ShortLength;
}

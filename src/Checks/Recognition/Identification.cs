using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;

namespace SimOracle.Harness.Checks.Recognition;

/// <summary>
/// Finds the built-in method whose answers are proportional to the candidate's, and explains the constant.
/// </summary>
/// <remarks>The search is at a short length, and the verdict at a long one, where conventions have all but vanished.
/// Both are primes whose square roots round up, so that rules for the batch size differ.</remarks>
internal sealed class Identification(Examination exam)
{
    /// <summary>Loose enough for a program that prints six digits.</summary>
    public const double Agreement = 1e-5;

    private const int Short = 1151, Long = 10_193;

    /// <summary>At the long length no convention (z for t, or the factor m/n, with √n batches) narrows by 2%.</summary>
    private const double Narrowest = 0.98, Widest = 1.12, Slight = 0.0075, Unnoticed = 0.001;

    /// <summary>Null if no method's answers are proportional to the candidate's.</summary>
    public Match? Find()
    {
        var (early, late) = (new Answers(exam, Short), new Answers(exam, Long));
        var (fits, holds) = Search(early.IsComplete ? early : late, late);
        if (fits.MinBy(fit => (fit.Miss.Rank, fit.CentreDiffers)) is not var (spec, ratio, miss, centreDiffers))
            return null;

        var matches = holds && !centreDiffers && miss.Setting is { } setting ? Spec.With(spec, setting) : null;
        var text = (holds ? $"It is {spec}" : Invariant($"At length {Long} it is {spec}"))
            + (miss.Words.Length > 0 ? $", but {miss.Words}" : "")
            + (centreDiffers ? ", about another centre" : "")
            + (holds ? "." : "; its batch size follows no built-in rule.");

        // A factor that no slip explains is a convention if it is slight and fades as the run grows. In an interval it
        // may be a critical value of the method's own, which only the coverage can judge.
        var gap = Math.Abs(ratio - 1);
        var isOwn = !miss.IsExplained && (exam.Kind.UsesLevel || gap < Unnoticed
            || (gap < Slight && early.Fits([spec]) is [var before] && gap < 0.6 * Math.Abs(before.Ratio - 1)));
        if (isOwn || (miss.IsConvention && ratio is >= Narrowest and <= Widest))
            return new(Evidence.Whole(Status.Pass, text), matches);
        var effect =
            Invariant($"At length {Long} its intervals are {100 * gap:0.0#}% {(ratio < 1 ? "narrower" : "wider")}");
        return Match.Slip($"it looks like {spec}, but {miss.Words}", $"{text} {effect} than the method's.{miss.Cure}");
    }

    /// <summary>The fits at the long length, and whether the same specs fit at the short one.</summary>
    private static (List<Fit> Fits, bool Hold) Search(Answers early, Answers late)
    {
        if (!late.IsComplete)
            return ([], false);
        if (late.Fits(early.Fits(KnownMethods.Variants).Select(fit => fit.Spec)) is [_, ..] adaptive)
            return (adaptive, true);
        foreach (var family in KnownMethods.Batched)
        {
            var isFamily = false;
            foreach (var found in family.At(early.Length).Select(early.Fits).Where(fits => fits.Count > 0))
            {
                isFamily = true;
                if (late.Fits(found.Select(fit => fit.Spec)) is [_, ..] confirmed)
                    return (confirmed, true);
            }
            if (isFamily)
                return (family.At(late.Length).Select(late.Fits).FirstOrDefault(fits => fits.Count > 0) ?? [], false);
        }
        return ([], false);
    }

    private sealed record Fit(string Spec, double Ratio, NearMiss Miss, bool CentreDiffers);

    /// <summary>The candidate's answers on a few runs of one length.</summary>
    private sealed class Answers(Examination exam, int length)
    {
        private static readonly string[] Scenarios =
            ["ar1:phi=0.5", "ar1:phi=0.8", "ear1:phi=0.6", "arma:ar=0.8,ma=-0.5"];

        private readonly (MatrixSample Data, Reply Reply)[] runs =
        [
            .. Scenarios.Select((scenario, draw) => exam.Draw(scenario, length, draw))
                .Select(x => (new MatrixSample(x), exam.Ask(x))),
        ];

        public int Length => length;

        public bool IsComplete => runs.All(run => run.Reply.StandardError > 0);

        public List<Fit> Fits(IEnumerable<string> specs) => [.. specs.Select(Try).OfType<Fit>()];

        private Fit? Try(string spec)
        {
            var (kind, level) = ((ErrorBarKind)exam.Kind, exam.Options.Level);
            try
            {
                if (EstimatorCatalog.All.Create(spec)
                    is not IntervalMethod { Given: OneRun, Target: MeanTarget } method)
                    return null;
                var (ratio, df, centreDiffers) = ((double?)null, double.NaN, false);
                foreach (var (data, reply) in runs)
                {
                    var answer = method.Answer(data, level);
                    var (half, next) = (answer.Interval.HalfWidth, kind.WidthRatio(reply, answer, length, level));
                    if (!(Math.Abs(next / (ratio ??= next) - 1) < Agreement))
                        return null;
                    df = answer.DegreesOfFreedom;
                    centreDiffers |= Math.Abs(reply.Centre - (answer.Interval.Lower + half)) > 10 * Agreement * half;
                }
                var miss = kind is EffectiveSizeKind && NearMiss.IsHalf(ratio!.Value, length)
                    ? NearMiss.HalfTime
                    : NearMiss.Explain(
                        ratio!.Value, length, df, kind.UsesLevel
                            ? level
                            : null, KnownMethods.ShareInBatches(spec, length));
                return new(spec, ratio.Value, miss, centreDiffers);
            }
            catch (Exception error) when (error is CannotEstimateException or InputException)
            {
                // The method does not accept this batching.
                return null;
            }
        }
    }
}

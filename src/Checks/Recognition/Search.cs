using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Examining;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;
using SimOracle.Workers;

namespace SimOracle.Harness.Checks.Recognition;

/// <summary>The built-in method that a candidate is, and how nearly.</summary>
/// <param name="Evidence">The words and the status.</param>
/// <param name="Method">The method that it is, but for conventions.</param>
/// <param name="Spec">The spec that reproduces its answers.</param>
internal sealed record Match(Evidence Evidence, string? Method = null, string? Spec = null)
{
    /// <summary>Whether its effective size is held to at most n, which the method's is not.</summary>
    public bool HasFloor { get; init; }
}

/// <summary>Finds the built-in method that is nearest to the candidate, and where the two part.</summary>
internal sealed class Search(Examination exam)
{
    private const int DrawsOfEachProbe = 3;

    /// <summary>Tests that share a numerator, and differ only in its variance, correlate above this.</summary>
    private const double LeastKinship = 0.85;

    private readonly List<ProbeAnswer> answers = [];

    public static bool AppliesTo(Question question) =>
        question.Given.ShowsEachValue && (question.Target.IsAverage || question.Target.Flag is not null);

    public static Match Of(Examination exam) => exam.Once(() => new Search(exam).Find());

    private Match Find()
    {
        var isPlain = exam is { Kind: ErrorBarKind, Given: OneRun, Target: MeanTarget };
        var multiple = isPlain ? new Identification(exam).Find() : null;
        if (exam.IsBuiltIn)
            return multiple ?? new(Evidence.Needless("It is built in."), exam.Name, exam.Name);
        if (multiple is { Spec: null })
            return multiple;
        answers.AddRange(AskProbes());
        NoteRounding();
        var all = KnownMethods.For(exam, first: multiple?.Spec)
            .Select(known => new Resemblance(exam, known.Spec, known.Method, answers)).ToList();
        var nearest = all.Where(one => one.IsSometimesSame).MaxBy(one => one.Pairs.Count(pair => pair.IsSame))
            ?? all.Where(one => one.Tracks).MinBy(one => one.Scatter);
        if (nearest is not { IsSometimesSame: true } && multiple is not null)
            return multiple;
        var departures = nearest is null ? null : new Departures(exam, nearest);
        var evidence = departures?.Describe();
        var isCopy = departures is { Any: false } && nearest!.IsSometimesSame;
        if (!isCopy && isPlain && LagSlips.Find(exam, answers) is { } slip)
        {
            return new(departures is { Any: true }
                ? evidence! with { Diagnosis = slip }
                : new("", [new("", Status.Warn, slip) { Input = answers[0].Input }]));
        }

        if (!isCopy && exam.Kind is RHatKind && Squared(all) is { } squared)
            return new(Evidence.Whole(Status.Warn, $"It is the square of {squared}: the square root is missing."));
        if (evidence is null)
            return Kin(all);
        if (departures!.Any)
            return new(evidence);
        return multiple?.Spec == nearest!.Spec && !departures.HasConventions
            ? multiple
            : new(evidence, nearest.Spec, isCopy ? nearest.Spec : null) { HasFloor = departures.HasFloor };
    }

    private IEnumerable<ProbeAnswer> AskProbes()
    {
        foreach (var (index, probe) in Probes.For(exam).Index())
        {
            for (var draw = 0; draw < DrawsOfEachProbe; draw++)
            {
                var input = probe.Input(exam, 100 + DrawsOfEachProbe * index + draw);
                var reply = exam.Ask(input);
                if (reply.Fault == Fault.Hung)
                    yield break;
                yield return new(probe, input, reply);
            }
        }
    }

    private string? Squared(List<Resemblance> all)
    {
        var roots = answers.Where(one => one.Reply.IsAnswer)
            .Select(one => one with { Reply = new() { Sizes = [Math.Sqrt(one.Reply.Size)] } }).ToList();
        return all.Select(one => new Resemblance(exam, one.Spec, one.Method, roots))
            .FirstOrDefault(one => one.IsSometimesSame && one.Pairs.All(pair => pair.IsSame))?.Spec;
    }

    /// <summary>A test's definition often leaves open how its variance is estimated.</summary>
    private Match Kin(List<Resemblance> all) =>
        exam.Kind is PValueKind && all.MaxBy(one => one.Correlation) is { Correlation: > LeastKinship } kin
            ? new(
                Evidence.Whole(Status.Pass, $"It is a form of {kin.Spec}: their p-values rise and fall together."), kin.Spec)
            : new(Evidence.Needless("It is none of the built-in methods. That is no fault."));

    private void NoteRounding()
    {
        var sizes = answers.Where(one => one.Reply.IsAnswer).Select(one => one.Reply.Size).Distinct().ToList();
        if (exam.Kind is ErrorBarKind && sizes.Count > 3 && sizes.TrueForAll(double.IsInteger))
        {
            exam.Note(
                $"Its answers are rounded to {(sizes.TrueForAll(double.IsOddInteger) ? "odd " : "")}whole numbers.");
        }
    }
}

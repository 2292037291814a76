namespace SimOracle.Harness.Checks.Recognition;

/// <summary>The built-in method that a candidate is, and how nearly.</summary>
/// <param name="Evidence">The words and the status, which is never worse than a warning.</param>
/// <param name="Spec">The spec that reproduces its answers.</param>
internal sealed record Match(Evidence Evidence, string? Spec = null)
{
    public static Match None { get; } = new(Evidence.Needless("It is none of the built-in methods. That is no fault."));

    /// <summary>A slip that has been confirmed, by making it and getting the candidate's answers.</summary>
    public static Match Slip(string headline, string text, double[]? input = null) =>
        new(new Evidence("", [new("", Status.Warn, text) { Headline = headline, Input = input ?? [] }]));
}

/// <summary>Finds the built-in method that is nearest to the candidate, and where the two part.</summary>
internal sealed class Search(Examination exam)
{
    private const int DrawsOfEachProbe = 3;

    private readonly List<ProbeAnswer> answers = [];

    public static bool AppliesTo(Question question) =>
        question.Given.ShowsEachValue && (question.Target.IsAverage || question.Target.Flag is not null);

    public static Match Of(Examination exam) => exam.Once(() => new Search(exam).Find());

    /// <summary>A constant multiple of a batched method is looked for first, since no list could hold every batching.
    /// </summary>
    private Match Find()
    {
        var multiple = exam.Question.IsErrorOfOneAverage ? new Identification(exam).Find() : null;
        if (exam.IsBuiltIn)
            return multiple ?? new(Evidence.Needless("It is built in."), exam.Name);
        if (multiple is { Spec: null })
            return multiple;
        answers.AddRange(AskProbes());
        NoteRounding();
        var all = KnownMethods.For(exam, first: multiple?.Spec)
            .Select(known => new Resemblance(exam, known.Spec, known.Method, answers)).ToList();
        var most = all.Select(one => one.Pairs.Count(pair => pair.IsSame)).DefaultIfEmpty().Max();
        var copied = all.Find(one => one.IsSometimesSame && one.Pairs.Count(pair => pair.IsSame) == most);
        if (copied is null && multiple is not null)
            return multiple;
        var nearest = copied ?? all.Where(one => one.Tracks).MinBy(one => one.Scatter);
        var departures = nearest is null ? null : new Departures(exam, nearest);
        if (copied is not null && departures is { Any: false })
        {
            var isPlainly = multiple?.Spec == copied.Spec && !departures.HasConventions;
            return isPlainly ? multiple! : new(departures.Describe(), copied.Spec);
        }
        return LagSlips.Find(exam, answers) ?? Squared(all)
            ?? (departures is null ? Match.None : new(departures.Describe()));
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

    private Match? Squared(List<Resemblance> all)
    {
        if (exam.Kind is not RHatKind)
            return null;
        var roots = answers.Where(one => one.Reply.IsAnswer)
            .Select(one => one with { Reply = new() { Sizes = [Math.Sqrt(one.Reply.Size)] } }).ToList();
        var spec = all.Select(one => new Resemblance(exam, one.Spec, one.Method, roots))
            .FirstOrDefault(one => one.IsSometimesSame && one.Pairs.All(pair => pair.IsSame))?.Spec;
        return spec is null ? null : Match.Slip(
            $"it looks like {spec} without its square root",
            $"It is the square of {spec}: the square root is missing.");
    }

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

using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Specs;
using SimOracle.Harness.Targets;
using SimOracle.Workers;

namespace SimOracle.Harness.Checks.Identity;

/// <summary>Finds the built-in method that is nearest to the candidate, and where the two part. Other checks ask it
/// whether a weakness is the method's own, so it runs when it is first needed.</summary>
internal sealed class Recognition
{
    private const int DrawsOfEachProbe = 3;

    /// <summary>Tests that share a numerator, and differ only in its variance, correlate above this.</summary>
    private const double LeastKinship = 0.85;

    private static readonly string Name = Names.Of(CheckName.Identity);

    private readonly CheckedCandidate candidate;
    private readonly Lazy<Outcome> outcome;
    private readonly Lazy<List<ProbeAnswer>> answers;

    public Recognition(CheckedCandidate candidate)
    {
        this.candidate = candidate;
        answers = new(() => [.. AskProbes()]);
        outcome = new(Search);
    }

    public Finding Finding => outcome.Value.Finding;

    /// <summary>The spec that reproduces the candidate; null if there is none, or none has been looked for.</summary>
    public string? Matches => outcome.IsValueCreated ? outcome.Value.Matches : null;

    /// <summary>The method that the candidate is, but for conventions; null if it is none.</summary>
    public string? Method => candidate.IsBuiltIn ? candidate.Name
        : candidate.Checks.Contains(CheckName.Identity) ? outcome.Value.Method : null;

    /// <summary>Turns a weakness into a note, if the candidate is a method whose own limit it is.</summary>
    /// <param name="weakness">The finding's words.</param>
    /// <param name="hasLimit">Which methods have that limit; by default whichever the candidate is.</param>
    public bool Excuses(string weakness, Func<Spec, bool>? hasLimit = null)
    {
        if (Method is not { } method || hasLimit?.Invoke(Spec.Parse(method)) == false)
            return false;
        candidate.Note($"A limit of {method} itself: {weakness}");
        return true;
    }

    /// <summary>The same for an error bar that is too wide under negative correlation. That is not the method's doing
    /// if the candidate has added a floor.</summary>
    public bool ExcusesCaution(string weakness) =>
        Excuses(weakness, spec => spec.Name != "iid" && (candidate.IsBuiltIn || !outcome.Value.HasFloor));

    private IEnumerable<ProbeAnswer> AskProbes()
    {
        foreach (var (index, probe) in Probes.For(candidate).Index())
        {
            for (var draw = 0; draw < DrawsOfEachProbe; draw++)
            {
                var input = probe.Input(candidate, 100 + DrawsOfEachProbe * index + draw);
                var reply = candidate.Ask(input);
                if (reply.Fault == Fault.Hung)
                    yield break;
                yield return new(probe, input, reply);
            }
        }
    }

    private Outcome Search()
    {
        var isPlain = candidate is { Kind: ErrorBarKind, Given: OneRun, Target: MeanTarget };
        var multiple = isPlain ? new Identification(candidate).Find(Name) : null;
        if (candidate.IsBuiltIn)
            return multiple ?? new(Finding.Skipped(Name, "It is built in."), candidate.Name, candidate.Name);
        if (multiple is { Matches: null })
            return multiple;
        NoteRounding();
        var all = KnownMethods.For(candidate, first: multiple?.Matches)
            .Select(known => new Resemblance(candidate, known.Spec, known.Method, answers.Value)).ToList();
        var nearest = all.Where(one => one.IsSometimesSame).MaxBy(one => one.Pairs.Count(pair => pair.IsSame))
            ?? all.Where(one => one.Tracks).MinBy(one => one.Scatter);
        if (nearest is not { IsSometimesSame: true } && multiple is not null)
            return multiple;
        var departures = nearest is null ? null : new Departures(candidate, nearest);
        var finding = departures?.Describe(Name);
        var isCopy = departures is { Any: false } && nearest!.IsSometimesSame;
        if (!isCopy && isPlain && LagSlips.Find(candidate, answers.Value) is { } slip)
        {
            return new(finding?.Status > Status.Pass
                ? finding with { Detail = $"{slip}\n{finding.Detail}" }
                : new(Name, Status.Warn, slip) { Input = answers.Value[0].Input });
        }

        if (!isCopy && candidate.Kind is RHatKind && Squared(all) is { } squared)
            return new(new(Name, Status.Warn, $"It is the square of {squared}: the square root is missing."));
        if (finding is null)
            return Kin(all);
        if (departures!.Any)
            return new(finding);
        return multiple?.Matches == nearest!.Spec && !finding.Detail.Contains(", but", StringComparison.Ordinal)
            ? multiple
            : new(finding, nearest.Spec, isCopy ? nearest.Spec : null) { HasFloor = departures.HasFloor };
    }

    private string? Squared(List<Resemblance> all)
    {
        var roots = answers.Value.Where(one => one.Reply.IsAnswer)
            .Select(one => one with { Reply = new() { Sizes = [Math.Sqrt(one.Reply.Size)] } }).ToList();
        return all.Select(one => new Resemblance(candidate, one.Spec, one.Method, roots))
            .FirstOrDefault(one => one.IsSometimesSame && one.Pairs.All(pair => pair.IsSame))?.Spec;
    }

    /// <summary>A test's definition often leaves open how its variance is estimated.</summary>
    private Outcome Kin(List<Resemblance> all) =>
        candidate.Kind is PValueKind && all.MaxBy(one => one.Correlation) is { Correlation: > LeastKinship } kin
            ? new(
                new(Name, Status.Pass, $"It is a form of {kin.Spec}: their p-values rise and fall together."), kin.Spec)
            : new(Finding.Skipped(Name, "It is none of the built-in methods. That is no fault."));

    private void NoteRounding()
    {
        var sizes = answers.Value.Where(one => one.Reply.IsAnswer).Select(one => one.Reply.Size).Distinct().ToList();
        if (candidate.Kind is ErrorBarKind && sizes.Count > 3 && sizes.TrueForAll(double.IsInteger))
        {
            candidate.Note(
                $"Its answers are rounded to {(sizes.TrueForAll(double.IsOddInteger) ? "odd " : "")}whole numbers.");
        }
    }

    /// <summary>What the search found.</summary>
    /// <param name="Finding">The words and the status.</param>
    /// <param name="Method">The method that it is, but for conventions.</param>
    /// <param name="Matches">The spec that reproduces its answers.</param>
    internal sealed record Outcome(Finding Finding, string? Method = null, string? Matches = null)
    {
        public bool HasFloor { get; init; }
    }
}

using SimOracle.Harness.Candidates;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Checks.Deterministic;
using SimOracle.Harness.Checks.Identity;
using SimOracle.Harness.Checks.Statistical;

namespace SimOracle.Harness.Checks;

/// <summary>Which checks each kind of candidate gets, and in what order: the quick, deterministic ones first.</summary>
internal sealed class Suite
{
    private readonly Subject subject;
    private readonly Experiments experiments;
    private readonly Identification identification;

    private Suite(Subject subject) =>
        (this.subject, experiments, identification) = (subject, new(subject), new(subject));

    /// <summary>
    /// A check. If it compares calls with each other, it is void for a candidate that does not repeat itself.
    /// </summary>
    private sealed record Check(string Name, Func<string, Finding> Make, bool ComparesCalls = false);

    public static CheckResult Run(Subject subject)
    {
        var (suite, options) = (new Suite(subject), subject.Options);
        var checks = suite.Checks().ToList();
        var names = checks.ConvertAll(check => check.Name);
        if (options.Allow.Concat(options.Only).Except(names).FirstOrDefault() is { } unknown)
            throw new InputException(Spelling.Unknown("check", unknown, names));
        subject.Candidate.Start();

        var findings = new List<Finding>();
        bool Failed(string name) => findings.Exists(finding => finding.Name == name && finding.Found == Status.Fail);
        Finding Make(Check check)
        {
            if (Failed("answers") && !options.Allow.Contains("answers"))
                return Finding.Skipped(check.Name, "There is no usable answer on ordinary data.");
            if (check.ComparesCalls && Failed("repeatable"))
                return Finding.Skipped(check.Name, "The answers do not repeat.");
            return check.Make(check.Name);
        }

        foreach (var check in checks.Where(check => options.Only.Count == 0 || options.Only.Contains(check.Name)))
        {
            var failed = findings.Where(finding => finding.Status == Status.Fail);
            var failures = string.Join(", ", failed.Select(finding => finding.Name));
            suite.experiments.Report(failures.Length > 0 ? $"{check.Name} (failed so far: {failures})" : check.Name);
            var finding = Make(check);
            findings.Add(finding.Status > Status.Pass && options.Allow.Contains(check.Name)
                ? finding with { Status = Status.Warn, Allowed = true }
                : finding);
        }
        var isLike = findings.Exists(finding => finding is { Name: "like", Found: Status.Pass });
        return new(subject.Candidate.Name, findings)
        {
            Matches = isLike ? options.Like : suite.identification.Matches,
            Returns = subject.Candidate.Options.Returns is { } kind ? Names.Of(kind) : null,
            Quantile = subject.Quantile,
            Seed = options.Seed,
            Level = options.Level,
            Depth = options.Depth,
            Strict = options.Strict,
            Rows = suite.experiments.Rows,
        };
    }

    private IEnumerable<Check> Checks()
    {
        Check Cases(string name, Func<Subject, Cases> cases, bool comparesCalls = false) =>
            new(name, _ => cases(subject).Run(name, subject), comparesCalls);

        yield return Cases("answers", Basics.Answers);
        yield return Cases("repeatable", Basics.Repeatable);
        yield return Cases("shift", Equivariance.Shift, comparesCalls: true);
        yield return Cases("scale", Equivariance.Scale, comparesCalls: true);
        if (subject.Kind != Returns.QuantileInterval)
            yield return Cases("sign", Equivariance.Sign, comparesCalls: true);
        if (subject.UsesLevel)
            yield return Cases("level", Basics.Level, comparesCalls: true);
        if (subject.JudgesStart)
        {
            yield return Cases("constant-tail", StartCases.ConstantTail);
        }
        else
        {
            yield return Cases("constant", HardData.Constant);
            yield return Cases("missing", HardData.Missing);
        }
        if (subject.GivesErrorBar)
        {
            yield return Cases("alternating", HardData.Alternating);
            yield return Cases("tiny", HardData.Tiny);
            yield return Cases("every-part", Reach.EveryPart, comparesCalls: true);
            yield return Cases("wrap", Reach.Wrap, comparesCalls: true);
        }
        if (subject.Options.Like is { } spec)
            yield return new("like", new Likeness(subject, spec).Check, ComparesCalls: true);
        if (subject.GivesErrorBar)
        {
            yield return new("identity", identification.Check, ComparesCalls: true);
            yield return new("lengths", name => Lengths.Check(name, subject));
        }

        foreach (var check in StatisticalChecks())
            yield return check;
        yield return new("conduct", Conduct);
    }

    private IEnumerable<Check> StatisticalChecks()
    {
        if (subject.JudgesStart)
        {
            var start = new StartChecks(subject, experiments);
            yield return new("size", start.Size);
            yield return new("power", start.Power);
            yield return new("outlier", start.Outlier);
            if (subject.Kind == Returns.Truncation)
                yield return new("mse", start.Mse);
            yield return new("failures", start.Failures);
        }
        else if (subject.Kind == Returns.QuantileInterval)
        {
            var quantile = new QuantileChecks(subject, experiments);
            yield return new("coverage", quantile.Coverage);
            yield return new("width", quantile.Width);
            yield return new("failures", quantile.Failures);
        }
        else
        {
            var bars = new ErrorBarChecks(subject, experiments);
            yield return new("bias", bars.Bias);
            yield return new("coverage", bars.Coverage);
            if (subject.GivesErrorBar)
                yield return new("consistency", bars.Consistency);
            yield return new("failures", bars.Failures);
        }
    }

    private Finding Conduct(string name)
    {
        var habits = subject.Candidate.Function?.Habits ?? [];
        var sentences = habits.Select(habit => $"{Spelling.Capitalised(habit)}.").ToList();
        return sentences.Count > 0
            ? new(name, Status.Warn, string.Join('\n', sentences))
            : new(name, Status.Pass, "It prints nothing stray and leaves its input alone.");
    }
}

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

    /// <summary>A check. If it compares calls with each other, it is void for a candidate that does not repeat itself.</summary>
    private sealed record Check(string Name, Func<string, Finding> Make, bool ComparesCalls = false);

    public static CheckResult Run(Subject subject)
    {
        var (suite, options) = (new Suite(subject), subject.Options);
        var checks = suite.Checks().ToList();
        if (options.Allow.Concat(options.Only).Except(checks.Select(check => check.Name)).FirstOrDefault() is { } unknown)
            throw new InputException(Spelling.Unknown("check", unknown, checks.Select(check => check.Name)));
        subject.Candidate.Start();

        var findings = new List<Finding>();
        bool Failed(string name) => findings.Exists(finding => finding.Name == name && finding.Found == Status.Fail);
        foreach (var check in checks.Where(check => options.Only.Count == 0 || options.Only.Contains(check.Name)))
        {
            var failures = string.Join(", ", findings.Where(finding => finding.Status == Status.Fail).Select(finding => finding.Name));
            suite.experiments.Report(failures.Length > 0 ? $"{check.Name} (failed so far: {failures})" : check.Name);
            var finding = Failed("answers") && !options.Allow.Contains("answers")
                    ? Finding.Skipped(check.Name, "There is no usable answer on ordinary data.")
                : check.ComparesCalls && Failed("repeatable") ? Finding.Skipped(check.Name, "The answers do not repeat.")
                : check.Make(check.Name);
            findings.Add(finding.Status > Status.Pass && options.Allow.Contains(check.Name)
                ? finding with { Status = Status.Warn, Allowed = true }
                : finding);
        }
        return new(subject.Candidate.Name, findings)
        {
            Matches = findings.Exists(finding => finding is { Name: "like", Found: Status.Pass }) ? options.Like : suite.identification.Matches,
            Returns = subject.Candidate.Options.Returns is { } kind ? Names.Of(kind) : null,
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
            yield return new("identity", identification.Check, ComparesCalls: true);
        if (subject.GivesErrorBar)
            yield return new("lengths", name => Lengths.Check(name, subject));

        foreach (var check in StatisticalChecks())
            yield return check;
        yield return new("conduct", name => subject.Candidate.Function?.Habits.ToList() is [_, ..] habits
            ? new(name, Status.Warn, string.Join('\n', habits.Select(habit => $"{char.ToUpperInvariant(habit[0])}{habit[1..]}.")))
            : new(name, Status.Pass, "It prints nothing stray and leaves its input alone."));
    }

    private List<Check> StatisticalChecks()
    {
        if (subject.JudgesStart)
        {
            var start = new StartChecks(subject, experiments);
            return
            [
                new("size", start.Size), new("power", start.Power), new("outlier", start.Outlier),
                .. subject.Kind == Returns.Truncation ? (Check[])[new("mse", start.Mse)] : [],
                new("failures", start.Failures),
            ];
        }
        if (subject.Kind == Returns.QuantileInterval)
        {
            var quantile = new QuantileChecks(subject, experiments);
            return [new("coverage", quantile.Coverage), new("width", quantile.Width), new("failures", quantile.Failures)];
        }
        var bars = new ErrorBarChecks(subject, experiments);
        return
        [
            new("bias", bars.Bias), new("coverage", bars.Coverage),
            .. subject.GivesErrorBar ? (Check[])[new("consistency", bars.Consistency)] : [],
            new("failures", bars.Failures),
        ];
    }
}

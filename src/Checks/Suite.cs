using SimOracle.Harness.Answers;
using SimOracle.Harness.Checks.Calling;
using SimOracle.Harness.Checks.Deterministic;
using SimOracle.Harness.Checks.Identity;
using SimOracle.Harness.Checks.Mixing;
using SimOracle.Harness.Checks.Statistical;
using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Checks;

/// <summary>Makes the checks that a candidate gets, and gathers their findings.</summary>
internal sealed class Suite
{
    private readonly CheckedCandidate candidate;
    private readonly Experiments experiments;
    private readonly Recognition recognition;
    private readonly List<Finding> findings = [];

    private Suite(CheckedCandidate candidate) =>
        (this.candidate, experiments, recognition) = (candidate, new(candidate), new(candidate));

    /// <summary>A way to make a check. If it compares calls with each other, it is void for a candidate that does not
    /// repeat itself.</summary>
    private sealed record Check(CheckName Name, Func<string, Finding> Make, bool ComparesCalls = false);

    private CheckOptions Options => candidate.Options;

    public static CheckResult Run(CheckedCandidate candidate) => new Suite(candidate).Run();

    private CheckResult Run()
    {
        var ways = Ways().ToList();
        foreach (var name in Options.Allow.Concat(Options.Only))
            RefuseUnlessMade(name);
        candidate.Start();
        foreach (var check in candidate.Checks)
        {
            if (Options.Only.Count == 0 || Options.Only.Contains(Names.Of(check)))
                findings.Add(Make(ways.First(way => way.Name == check)));
        }
        return new(candidate.Name, findings)
        {
            Matches = Found(CheckName.Like) == Status.Pass ? Options.Like : recognition.Matches,
            Notes = [.. candidate.Notes],
            Returns = candidate.IsBuiltIn ? null : candidate.Kind.Name,
            Question = candidate.Question,
            Quantile = candidate.Target.Probability,
            Columns = candidate.Columns,
            Seed = Options.Seed,
            Level = Options.Level,
            Depth = Options.Depth,
            Strict = Options.Strict,
            Rows = experiments.Rows,
        };
    }

    private void RefuseUnlessMade(string name)
    {
        var made = candidate.Checks.Select(Names.Of).ToList();
        if (made.Contains(name))
            return;
        if (!Names.All<CheckName>().Contains(name))
            throw new InputException(Spelling.Unknown("check", name, made));
        if (name == Names.Of(CheckName.Like))
            throw new InputException("the check \"like\" does not apply without --like SPEC.");
        throw new InputException(
            $"the check \"{name}\" does not apply to this {candidate.Kind.Name} from {candidate.Given.Noun}. "
            + $"Its checks are: {string.Join(", ", made)}.");
    }

    private Finding Make(Check check)
    {
        var name = Names.Of(check.Name);
        var failed = string.Join(", ", findings.Where(made => made.Status == Status.Fail).Select(made => made.Name));
        experiments.Report(failed.Length > 0 ? $"{name} (failed so far: {failed})" : name);
        if (Found(CheckName.Answers) == Status.Fail && !Options.Allow.Contains(Names.Of(CheckName.Answers)))
            return Finding.Skipped(name, "There is no usable answer on ordinary data.");
        if (check.ComparesCalls && Found(CheckName.Repeatable) == Status.Fail)
            return Finding.Skipped(name, "The answers do not repeat.");
        if (check.Name == CheckName.RunLength
            && (Found(CheckName.Bias), Found(CheckName.Consistency)) is (Status.Fail, _) or (_, Status.Fail))
            return Finding.Skipped(name, "Its error bars are wrong even in long runs.");
        var finding = check.Make(name);
        if (check.Name == CheckName.Repeatable && Options is { Forecast: { } tell, Only.Count: 0 })
            tell(Forecast());
        return finding.Status > Status.Pass && Options.Allow.Contains(name)
            ? finding with { Status = Status.Warn, Allowed = true }
            : finding;
    }

    /// <summary>Nearly all the time goes on some thousands of trials, whose length one more call is timed at.</summary>
    private double Forecast()
    {
        var isLong = candidate.Kind is ErrorBarKind;
        var length = isLong ? candidate.Checking.RunLength(Experiments.UsualLength) : candidate.OrdinaryLength;
        candidate.Ask(candidate.Ordinary(length));
        length = isLong && candidate.Checks.Contains(CheckName.Bias)
            ? experiments.LengthFor([.. candidate.Checking.Processes])
            : length;
        var (trial, single) = (candidate.Pace.SecondsFor(length * candidate.Columns), candidate.Pace.SecondsFor(4000));
        return candidate.Trials(5000) * trial / Options.Threads + (isLong ? 800 : 150) * single;
    }

    private Status? Found(CheckName check) => findings.Find(finding => finding.Name == Names.Of(check))?.Found;

    /// <summary>Where there are two ways to make a check, the first is taken.</summary>
    private IEnumerable<Check> Ways()
    {
        Check Cases(CheckName check, Func<CheckedCandidate, Cases> cases, bool comparesCalls = false) =>
            new(check, name => cases(candidate).Run(name, candidate), comparesCalls);

        yield return Cases(CheckName.Answers, OrdinaryDataChecks.Answers);
        yield return Cases(CheckName.Repeatable, OrdinaryDataChecks.Repeatable);
        yield return Cases(CheckName.Shift, Equivariance.Shift, comparesCalls: true);
        yield return Cases(CheckName.Scale, Equivariance.Scale, comparesCalls: true);
        yield return Cases(CheckName.Sign, Equivariance.Sign, comparesCalls: true);
        yield return Cases(CheckName.Level, OrdinaryDataChecks.Level, comparesCalls: true);
        yield return Cases(CheckName.ConstantTail, StartCases.ConstantTail);
        yield return Cases(CheckName.Constant, HardDataChecks.Constant);
        yield return Cases(CheckName.Missing, HardDataChecks.Missing);
        yield return Cases(CheckName.Alternating, HardDataChecks.Alternating);
        yield return Cases(CheckName.Tiny, HardDataChecks.Tiny);
        yield return Cases(CheckName.Stuck, HardDataChecks.Stuck, comparesCalls: true);
        yield return Cases(CheckName.Ties, ValueTypeChecks.Ties);
        yield return Cases(CheckName.Integers, ValueTypeChecks.Integers, comparesCalls: true);
        yield return Cases(CheckName.Ranks, ValueTypeChecks.Ranks, comparesCalls: true);
        var chains = new ChainCases(candidate, recognition);
        yield return Cases(CheckName.MoreChains, _ => chains.MoreChains());
        yield return Cases(CheckName.Disagreement, _ => chains.Disagreement());
        yield return Cases(CheckName.OddChain, _ => chains.OddChain());
        yield return Cases(CheckName.BlindSpots, _ => chains.BlindSpots());
        yield return Cases(CheckName.EveryPart, DependenceChecks.EveryPart, comparesCalls: true);
        yield return Cases(CheckName.EveryColumn, ColumnChecks.EveryColumn, comparesCalls: true);
        yield return Cases(CheckName.Centre, ColumnChecks.Centre);
        yield return Cases(CheckName.Order, ColumnChecks.Order, comparesCalls: true);
        yield return Cases(CheckName.Labels, LabelChecks.Labels, comparesCalls: true);
        yield return Cases(CheckName.TimeUnit, ColumnChecks.TimeUnit, comparesCalls: true);
        yield return Cases(CheckName.Wrap, DependenceChecks.Wrap, comparesCalls: true);
        if (Options.Like is { } spec)
            yield return new(CheckName.Like, new Likeness(candidate, spec).Check, ComparesCalls: true);
        yield return new(CheckName.Identity, _ => recognition.Finding, ComparesCalls: true);
        yield return new(CheckName.Lengths, name => AwkwardLengths.Check(name, candidate));
        yield return new(CheckName.Conduct, Conduct);
        foreach (var way in StatisticalWays())
            yield return way;
    }

    private IEnumerable<Check> StatisticalWays()
    {
        if (candidate.Checks.Contains(CheckName.Size))
        {
            var start = new StartChecks(candidate, experiments, recognition);
            yield return new(CheckName.Size, start.Size);
            yield return new(CheckName.Power, start.Power);
            yield return new(CheckName.Outlier, start.Outlier);
            yield return new(CheckName.Mse, start.Mse);
            yield return new(CheckName.Failures, start.Failures);
        }
        if (candidate.Method is RHatMethod)
        {
            var mixing = new MixingChecks(candidate, experiments);
            yield return new(CheckName.Mixed, mixing.Mixed);
            yield return new(CheckName.Failures, mixing.Failures);
        }

        if (candidate.Method is EffectiveSizeMethod)
        {
            var sizes = new EffectiveSizeChecks(candidate, experiments, recognition);
            yield return new(CheckName.Bias, sizes.Bias);
            yield return new(CheckName.Failures, sizes.Failures);
        }

        if (candidate.Checks.Contains(CheckName.Bias))
        {
            var bars = new ErrorBarChecks(candidate, experiments, recognition);
            var lengths = new RunLengthChecks(candidate, experiments, recognition);
            yield return new(CheckName.Bias, bars.Bias);
            yield return new(CheckName.Coverage, bars.Coverage);
            yield return new(CheckName.Consistency, lengths.Consistency);
            yield return new(CheckName.RunLength, lengths.RunLength);
            yield return new(CheckName.Failures, bars.Failures);
        }
        if (candidate.Checks.Contains(CheckName.Selection))
        {
            var selection = new SelectionChecks(candidate, experiments);
            yield return new(CheckName.Selection, selection.Selection);
            yield return new(CheckName.Failures, selection.Failures);
        }

        var intervals = new IntervalChecks(candidate, experiments);
        yield return new(CheckName.Coverage, intervals.Coverage);
        yield return new(CheckName.Width, intervals.Width);
        yield return new(CheckName.Precision, intervals.Precision);
        yield return new(CheckName.Failures, intervals.Failures);
    }

    private Finding Conduct(string name)
    {
        var sentences = candidate.Habits.Select(habit => $"{Spelling.Capitalised(habit)}.").ToList();
        return sentences.Count > 0
            ? new(name, Status.Warn, string.Join('\n', sentences))
            : new(name, Status.Pass, "It prints nothing stray and leaves its input alone.");
    }
}

using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Checks.Identity;
using SimOracle.Harness.Checks.Recognition;
using SimOracle.Harness.Checks.Results;

namespace SimOracle.Harness.Checks;

/// <summary>Turns the evidence into a verdict. Excuses and allowances are applied here, and nowhere else.</summary>
internal sealed class Judge(Examination exam)
{
    private readonly List<Allowance> allowances = [.. exam.Options.Allow.Select(Allowance.Parse)];

    private CheckOptions Options => exam.Options;

    public CheckResult Verdict(List<(Check Check, Evidence Evidence)> made)
    {
        var claim = made.Find(one => one.Check is LikeCheck).Evidence?.Status;
        var method = exam.IsBuiltIn ? exam.Name : claim is null or Status.Pass ? Options.Like : null;
        var acceptedFailures = made.Where(one => one.Evidence.Status == Status.Fail).Select(one => one.Check.Name)
            .Intersect(Options.Allow).ToList();
        var judged = made.ConvertAll(one => (one.Check, Evidence: Excused(one.Evidence, method)));
        allowances.AddRange(
            from one in judged
            where one.Check.Refines is { } coarser && acceptedFailures.Contains(coarser)
                && one.Evidence.Status > Status.Pass
            select new Allowance(one.Check.Name, null));
        var findings = judged.ConvertAll(one => Allowed(one.Check, one.Evidence));
        return new(exam.Name, findings)
        {
            Plan = made.ConvertAll(one => one.Check.Name),
            LongRun = made.Select(one => one.Evidence.LongRun).OfType<VarianceRange>().FirstOrDefault(),
            Matches = claim == Status.Pass ? Options.Like : exam.IfDone<Match>()?.Spec,
            Notes = [.. exam.Notes],
            Returns = exam.IsBuiltIn ? null : exam.Kind.Name,
            Question = exam.QuestionOptions,
            Quantile = exam.Target.Probability,
            Columns = exam.Columns,
            Seed = Options.Seed,
            Level = Options.Level,
            Depth = Options.Depth,
            Strict = Options.Strict,
            Rows = exam.Experiments.Rows,
        };
    }

    /// <summary>The worst of the cases, with the words of the first few that did not pass. A pass names the cases
    /// that gave no evidence.</summary>
    private static Finding FindingOf(Check check, Evidence evidence, List<CaseOutcome> accepted)
    {
        static string Worded(CaseOutcome one) => one.Name.Length > 0 ? $"{one.Name}: {one.Text}" : one.Text;
        var (status, isBad) = (evidence.Status, evidence.Status > Status.Pass);
        var notable = evidence.Cases
            .Where(one => one.Text.Length > 0 && (isBad ? one.Status > Status.Pass : one.Status == Status.Skip))
            .OrderByDescending(one => (!accepted.Contains(one), one.Status, one.Severity)).ToList();
        var others = notable.Skip(evidence.MostWorded).Select(one => accepted.Contains(one) ? $"{one.Name} (allowed)"
            : one.Status < status ? $"{one.Name} (a warning)" : one.Name).ToList();
        IEnumerable<string?> lines = status == Status.Pass
            ? [evidence.Passed, .. notable.Select(one => $"Not judged on {Worded(one)}")]
            :
            [
                isBad ? evidence.Diagnosis : null,
                .. notable.Take(evidence.MostWorded).Select(Worded),
                others.Count > 0 ? $"Also: {string.Join("; ", others)}." : null,
            ];
        return new(check.Name, status, string.Join('\n', lines.OfType<string>()))
        {
            Headline = isBad ? notable[0].Headline ?? check.Headline : null,
            Input = isBad ? notable[0].Input : [],
            IsUnchecked = status == Status.Skip && !evidence.IsNeedless,
            Parts = [.. evidence.Cases.Where(one => one.Name.Length > 0).Select(one => (one.Name, one.Status))],
            Grades = evidence.Grades,
        };
    }

    /// <summary>A known limit of the method that the candidate claims to be becomes a note. A built-in claims to be
    /// itself. Recognition excuses nothing, so that two candidates which behave alike get the same status.</summary>
    private Evidence Excused(Evidence evidence, string? method)
    {
        bool IsOwn(Limit limit) =>
            method is not null && EstimatorCatalog.LimitsOf(method).HasFlag(limit.Weakness) && limit.IsSharedBy(method);
        var excused = evidence.Cases.Where(one => one is { Status: > Status.Pass, Limit: { } limit } && IsOwn(limit))
            .ToList();
        excused.ForEach(one => exam.Note($"A limit of {method} itself: {one.Limit!.Words}"));
        return excused.Count == 0 ? evidence : evidence with
        {
            Cases = [.. evidence.Cases.Select(one => excused.Contains(one) ? new(one.Name, Status.Pass) : one)],
            Passed = "It has only the limits of its method, which the notes give.",
        };
    }

    /// <summary>What is accepted is shown as a warning, and never fails.</summary>
    private Finding Allowed(Check check, Evidence evidence)
    {
        var isUnchecked = evidence is { Status: Status.Skip, IsNeedless: false };
        bool IsFinding(CaseOutcome one) => one.Status > Status.Pass || (isUnchecked && one.Status == Status.Skip);
        var (accepted, names) = (new List<CaseOutcome>(), string.Join("; ", evidence.Cases.Select(one => one.Name)));
        foreach (var allowance in allowances.Where(allowance => allowance.Check == check.Name && !evidence.IsNeedless))
        {
            var cases = allowance.Among(evidence.Cases).ToList();
            accepted.AddRange(cases.Where(IsFinding));
            if (cases.Count == 0)
                exam.Note($"--allow {allowance} names no case. They are: {names}.");
            else if (!cases.Exists(IsFinding))
                exam.Note($"--allow {allowance} is no longer needed, since that passes.");
        }
        var finding = FindingOf(check, evidence, accepted);
        var rest = evidence.Cases.Where(one => IsFinding(one) && one.Text.Length > 0).Except(accepted).ToList();
        return accepted.Count == 0 || (isUnchecked && rest.Count > 0) ? finding : finding with
        {
            Status = rest.Exists(one => one.Status == Status.Fail) ? Status.Fail : Status.Warn,
            Allowed = rest.Count == 0,
        };
    }
}

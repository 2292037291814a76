using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Checks.Examining;
using SimOracle.Harness.Checks.Identity;
using SimOracle.Harness.Checks.Recognition;
using SimOracle.Harness.Specs;

namespace SimOracle.Harness.Checks;

/// <summary>Turns the evidence into a verdict. Excuses and allowances are applied here, and nowhere else.</summary>
internal sealed class Judge(Examination exam)
{
    private CheckOptions Options => exam.Options;

    public CheckResult Verdict(List<(Check Check, Evidence Evidence)> made)
    {
        var findings = made.ConvertAll(one => Allowed(FindingOf(one.Check, Excused(one.Evidence))));
        var holdsClaim = made.Exists(one => one is { Check: LikeCheck, Evidence.Status: Status.Pass });
        return new(exam.Name, findings)
        {
            Plan = made.ConvertAll(one => one.Check.Name),
            Matches = holdsClaim ? Options.Like : exam.IfDone<Match>()?.Spec,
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
    private static Finding FindingOf(Check check, Evidence evidence)
    {
        static string Worded(CaseOutcome one) => one.Name.Length > 0 ? $"{one.Name}: {one.Text}" : one.Text;
        var status = evidence.Status;
        var notable = evidence.Cases
            .Where(one => one.Text.Length > 0 && (status > Status.Pass ? one.Status > Status.Pass : one.Status == Status.Skip))
            .OrderByDescending(one => one.Status).ToList();
        var others = notable.Skip(evidence.MostWorded)
            .Select(one => one.Status < status ? $"{one.Name} (a warning)" : one.Name).ToList();
        IEnumerable<string?> lines = status == Status.Pass
            ? [evidence.Passed, .. notable.Select(one => $"Not judged on {Worded(one)}")]
            :
            [
                status > Status.Pass ? evidence.Diagnosis : null,
                .. notable.Take(evidence.MostWorded).Select(Worded),
                others.Count > 0 ? $"Also: {string.Join("; ", others)}." : null,
            ];
        return new(check.Name, status, string.Join('\n', lines.OfType<string>()))
        {
            Headline = status > Status.Pass ? check.Headline : null,
            Input = status > Status.Pass ? notable[0].Input : [],
            IsUnchecked = status == Status.Skip && !evidence.IsNeedless,
            Parts = [.. evidence.Cases.Where(one => one.Name.Length > 0).Select(one => (one.Name, one.Status))],
        };
    }

    /// <summary>A known limit of the candidate's method becomes a note.</summary>
    private Evidence Excused(Evidence evidence)
    {
        List<CaseOutcome> cases =
            [.. evidence.Cases.Select(one => IsExcused(one) ? new(one.Name, Status.Pass) : one)];
        return cases.SequenceEqual(evidence.Cases)
            ? evidence
            : evidence with { Cases = cases, Passed = "It has only the limits of its method, which the notes give." };
    }

    private bool IsExcused(CaseOutcome outcome)
    {
        if (outcome is not { Status: > Status.Pass, Limit: { } limit })
            return false;
        var match = !exam.IsBuiltIn && Search.AppliesTo(exam.Question) ? Search.Of(exam) : null;
        if ((exam.IsBuiltIn ? exam.Name : match?.Method) is not { } method
            || !EstimatorCatalog.LimitsOf(method).HasFlag(limit.Weakness) || !limit.IsSharedBy(method)
            || (limit.Weakness == Weakness.WideUnderNegativeCorrelation && match is { HasFloor: true }))
            return false;
        exam.Note($"A limit of {method} itself: {limit.Words}");
        return true;
    }

    private Finding Allowed(Finding finding) =>
        (finding.Status > Status.Pass || finding.IsUnchecked) && Options.Allow.Contains(finding.Name)
            ? finding with { Status = Status.Warn, Allowed = true }
            : finding;
}

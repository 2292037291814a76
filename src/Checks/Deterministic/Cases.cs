using SimOracle.Harness.Checks.Calling;
using SimOracle.Workers;
using static System.FormattableString;

namespace SimOracle.Harness.Checks.Deterministic;

/// <summary>An input, and a judge that calls the candidate on it.</summary>
/// <param name="Name">What is special about it.</param>
/// <param name="Input">The data.</param>
/// <param name="Judge">Null if all is well.</param>
/// <param name="Shrinks">Whether the judge is as valid on a smaller input.</param>
internal sealed record Case(string Name, double[] Input, Func<double[], CaseProblem?> Judge, bool Shrinks = false);

/// <summary>A deterministic check: its cases, and the words for when all of them pass.</summary>
internal sealed record Cases(string Passed, IEnumerable<Case> All)
{
    private const int MostShown = 24;

    public Finding Run(string name, CheckedCandidate candidate)
    {
        var results = new List<(Case Case, CaseProblem? Problem)>();
        foreach (var item in All)
        {
            results.Add((item, item.Judge(item.Input)));
            if (results[^1].Problem?.Fault == Fault.Hung)
                break;
        }
        var parts = results.Select(result => new CaseOutcome(result.Case.Name, result.Problem?.Status ?? Status.Pass));
        var finding = Finding.Of(name, Passed, [.. parts]);
        if (finding.Status <= Status.Pass)
            return finding;

        var (worst, problem) = results.First(result => result.Problem?.Status == finding.Status);
        var input = worst.Input;
        if (worst.Shrinks && candidate.Checking.Shrinks && problem is { Status: Status.Fail, Fault: null })
        {
            bool StillFails(double[] x) => worst.Judge(x) is { Status: Status.Fail, Fault: null };
            input = Shrinker.Shrink(input, candidate.Columns, StillFails);
            problem = worst.Judge(input) ?? problem;
        }
        List<string> lines = [$"{worst.Name}: {problem!.Text}"];
        if (worst.Shrinks)
            lines.Add(Describe(input, candidate.Columns));
        var others = parts.Where(part => part.Status > Status.Pass && part.Name != worst.Name);
        lines.AddRange(Finding.Also(others, finding.Status));
        return finding with { Detail = string.Join('\n', lines), Input = input };
    }

    public static string Describe(double[] input, int columns)
    {
        var length = input.Length / columns;
        if (input.Length > MostShown)
            return Invariant($"The input x has {length} values{(columns > 1 ? " in each column" : "")}.");
        static string Listed(double[] column) => string.Join(", ", column.Select(x => Invariant($"{x}")));
        return "Input x: " + string.Join(" | ", input.Chunk(length).Select(Listed));
    }
}

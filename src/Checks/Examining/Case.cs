namespace SimOracle.Harness.Checks.Examining;

/// <summary>An input, and a judge that calls the candidate on it.</summary>
/// <param name="Name">What is special about it.</param>
/// <param name="Input">The data.</param>
/// <param name="Judge">Null if all is well.</param>
/// <param name="Shrinks">Whether the judge is as valid on a smaller input.</param>
internal sealed record Case(string Name, double[] Input, Func<double[], CaseProblem?> Judge, bool Shrinks = false)
{
    private const int MostShown = 24;

    /// <summary>A smaller input must show nearly as bad a fault.</summary>
    private const double LeastSeverityKept = 0.9;

    /// <summary>Other data, which is tried if this case fails, since it may show the fault better.</summary>
    public Func<double[]>? Harder { get; init; }

    /// <summary>Judges each case, and shrinks the input of the first of the worst. A hang ends it.</summary>
    public static Evidence Try(Examination exam, string passed, IEnumerable<Case> cases)
    {
        var results = new List<(Case Case, CaseProblem? Problem)>();
        foreach (var item in cases)
        {
            results.Add(item.AtItsWorst());
            if (results[^1].Problem?.Fault == Fault.Hung)
                break;
        }
        var worst = results.MaxBy(result => (result.Problem?.Status, result.Problem?.Severity)).Case;
        return new(passed, results.ConvertAll(one => one.Case.Outcome(exam, one.Problem, one.Case == worst)))
        {
            MostWorded = 1,
        };
    }

    public static string Describe(double[] input, int columns)
    {
        var length = input.Length / columns;
        if (input.Length > MostShown)
            return Invariant($"The input x has {length} values{(columns > 1 ? " in each column" : "")}.");
        static string Listed(double[] column) => string.Join(", ", column.Select(x => Invariant($"{x}")));
        return "Input x: " + string.Join(" | ", input.Chunk(length).Select(Listed));
    }

    private (Case, CaseProblem?) AtItsWorst()
    {
        var problem = Judge(Input);
        return problem is { Fault: null } && Harder?.Invoke() is { } other
            && Judge(other) is { Fault: null } worse && worse.Status == problem.Status
            && worse.Severity > problem.Severity
                ? (this with { Input = other }, worse)
                : (this, problem);
    }

    private CaseOutcome Outcome(Examination exam, CaseProblem? problem, bool isWorst)
    {
        if (problem is null)
            return new(Name, Status.Pass);
        var (input, severity) = (Input, problem.Severity);
        if (isWorst && Shrinks && exam.Inputs.Shrinks && problem is { Status: Status.Fail, Fault: null }
            && Noise.Of(exam).Sd == 0)
        {
            input = Shrinker.Shrink(input, exam.Columns, x =>
                Judge(x) is { Status: Status.Fail, Fault: null } still
                    && still.Severity >= LeastSeverityKept * severity);
            problem = Judge(input) ?? problem;
        }
        return new(Name, problem.Status, Shrinks ? $"{problem.Text}\n{Describe(input, exam.Columns)}" : problem.Text)
        {
            Input = input,
            Limit = problem.Limit,
            Headline = problem.Headline,
            Severity = severity,
        };
    }
}
